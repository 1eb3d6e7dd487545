-- The GitHub gate's webhook deliveries. Each has a job until it has ended.
CREATE TABLE github_delivery (
    id          text PRIMARY KEY,                      -- GitHub's, which a redelivery repeats
    repository  text NOT NULL,                         -- owner/name, in lower case
    delivery    text NOT NULL,                         -- JSON: what the gate needs of the payload
    state       text NOT NULL DEFAULT 'open',          -- open, posted, superseded or failed
    received_at timestamptz NOT NULL DEFAULT now(),
    -- Stored before it is posted, so that a later try posts the same.
    verdict     text,
    sha         text,
    decision_id uuid,
    decided_at  timestamptz,
    status_code integer,                               -- GitHub's last answer to the post, or 0 for none
    answered_at timestamptz
);
CREATE INDEX github_delivery_by_commit ON github_delivery (repository, sha);
CREATE INDEX github_delivery_by_decision ON github_delivery (decision_id);
CREATE INDEX github_delivery_by_age ON github_delivery (received_at);

-- The deployments that the gate has approved, for the daily limit.
CREATE TABLE github_approval (
    repository    text NOT NULL,
    environment   text NOT NULL,
    deployment_id bigint NOT NULL,
    day           date NOT NULL,                       -- in UTC
    PRIMARY KEY (repository, environment, day, deployment_id)
);
