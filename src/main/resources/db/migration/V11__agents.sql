-- What each OPA agent last reported.
CREATE TABLE agent (
    id            text NOT NULL,
    caller        bytea NOT NULL,
    address       text NOT NULL,
    status        text NOT NULL,                -- JSON: its labels and bundles
    first_seen_at timestamptz NOT NULL DEFAULT now(),
    seen_at       timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (id, caller)
);
CREATE INDEX agent_by_time ON agent (seen_at);
