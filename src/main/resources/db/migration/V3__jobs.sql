-- The job queue. A row lives until its job is done, given up or cancelled.
CREATE TABLE job (
    id           bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    kind         text NOT NULL,                        -- which handler runs it
    key          text,                                 -- names a recurring job; null for a one-off
    lane         text NOT NULL,                        -- a replica runs one job of a lane at a time
    payload      text NOT NULL,
    edition      integer NOT NULL DEFAULT 0,           -- rises when a recurring job is scheduled anew
    enqueued_at  timestamptz NOT NULL DEFAULT now(),
    due_at       timestamptz NOT NULL DEFAULT now(),
    claim        uuid,                                 -- of the run in progress
    leased_until timestamptz NOT NULL DEFAULT '-infinity',
    failures     integer NOT NULL DEFAULT 0,           -- in a row
    last_run_at  timestamptz,
    last_error   text,
    UNIQUE (kind, key)
);
CREATE INDEX job_by_due_time ON job (due_at, id);

ALTER TABLE policy
    ADD data_version           bigint NOT NULL DEFAULT 0, -- counts the changes to the live data
    ADD data_origin            text,                      -- what the live data came from; null while there is none
    ADD data_digest            text,
    ADD data_problem           text,                      -- why the first download has not succeeded
    -- What was served at the last announcement. Only a difference from this is a change.
    ADD announced_revision     text,
    ADD announced_locked       boolean NOT NULL DEFAULT false,
    ADD announced_data_version bigint NOT NULL DEFAULT 0;

-- Apart from `content`, because each write replaces the last and nothing keeps the old bytes.
CREATE TABLE live_data (
    policy_id bigint PRIMARY KEY REFERENCES policy ON DELETE CASCADE,
    version   bigint NOT NULL,
    origin    text NOT NULL,
    bytes     bytea NOT NULL
);

CREATE TABLE subscription (
    id           text PRIMARY KEY,
    policy       text NOT NULL,                           -- repository/group/name/version
    webhook_url  text NOT NULL,
    subscriber   text NOT NULL,
    created_at   timestamptz NOT NULL,
    delivered_at timestamptz,
    last_error   text                                     -- null unless the last try failed
);
CREATE UNIQUE INDEX subscription_once ON subscription (policy, subscriber, md5(webhook_url));

-- Whether the service publishes to NATS, for a writer that lacks its settings, such as `regolith sync`.
CREATE TABLE nats_channel (
    only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
    in_use   boolean NOT NULL
);
INSERT INTO nats_channel (in_use) VALUES (false);
