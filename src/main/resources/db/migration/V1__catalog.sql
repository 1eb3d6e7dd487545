-- Counts the changes to what replicas serve. A writer raises it first and so holds its row until it commits:
-- changes therefore become visible in the counter's order.
CREATE TABLE catalog_counter (
    only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
    change   bigint NOT NULL
);
INSERT INTO catalog_counter (change) VALUES (0);

-- Files and Wasm by their SHA-256, so that revisions share what did not change.
CREATE TABLE content (
    digest text PRIMARY KEY,
    bytes  bytea NOT NULL
);

CREATE SEQUENCE policy_seq INCREMENT BY 50;
CREATE TABLE policy (
    id                  bigint PRIMARY KEY,
    repository          text NOT NULL,
    group_name          text NOT NULL,
    name                text NOT NULL,
    version             text NOT NULL,
    owner               text NOT NULL,        -- the only source that may bring revisions
    locked              boolean NOT NULL,
    active_revision_id  bigint,               -- what is served; null while there is nothing to serve
    offered_revision_id bigint,               -- what the owner brought last, active or not
    updated_at          timestamptz NOT NULL,
    change              bigint NOT NULL,      -- the counter at the last change that replicas must load
    UNIQUE (repository, group_name, name, version)
);
CREATE INDEX policy_by_change ON policy (change);

CREATE SEQUENCE revision_seq INCREMENT BY 50;
CREATE TABLE revision (
    id          bigint PRIMARY KEY,
    policy_id   bigint NOT NULL REFERENCES policy,
    hash        text NOT NULL,
    files       jsonb NOT NULL,               -- path to content digest
    state       text NOT NULL CHECK (state IN ('ACTIVE', 'SUPERSEDED', 'HELD', 'REJECTED')),
    diagnostics jsonb NOT NULL,               -- a revision that has any can never be activated
    wasm_digest text REFERENCES content,      -- null if the files did not compile
    opa_version text NOT NULL,
    toolchain   text NOT NULL,                -- what judged the files; another toolchain may judge them anew
    commit_id   text,
    author      text,
    received_at timestamptz NOT NULL,
    UNIQUE (policy_id, hash)
);

ALTER TABLE policy
    ADD FOREIGN KEY (active_revision_id) REFERENCES revision,
    ADD FOREIGN KEY (offered_revision_id) REFERENCES revision;
