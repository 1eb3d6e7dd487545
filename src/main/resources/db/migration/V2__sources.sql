ALTER TABLE policy
    ADD COLUMN deleted_at timestamptz,                     -- when its owner was first seen without it
    ADD COLUMN retired    boolean NOT NULL DEFAULT false;  -- deleted, and not served whatever revision is active

-- The sources that were added through the API. The operator's own are known only to the replicas.
CREATE TABLE source (
    repository text PRIMARY KEY,
    definition text NOT NULL,      -- the JSON of the request, credentials included
    edition    uuid NOT NULL       -- new with each write
);

-- How each repository's syncs went, whichever replica or command ran them.
CREATE TABLE source_status (
    repository      text PRIMARY KEY,
    last_attempt_at timestamptz NOT NULL,
    faults          text NOT NULL, -- JSON, of the last attempt
    last_success_at timestamptz,
    git_url         text,          -- of the last success, as is the commit; null for a folder
    commit_id       text
);
