-- Live data that a door writes piece by piece: at most one base, then a row for each write since.
CREATE TABLE data_edit (
    policy_id bigint NOT NULL REFERENCES policy,
    version   bigint NOT NULL,  -- the policy's data_version after this write
    is_base   boolean NOT NULL, -- the row holds the whole document, and all earlier rows are gone
    edits     bytea NOT NULL,   -- JSON: a list of [operation, path, value]
    PRIMARY KEY (policy_id, version)
);

ALTER TABLE policy ADD COLUMN data_written boolean NOT NULL DEFAULT false;
