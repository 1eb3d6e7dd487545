-- The first line of the message of the commit that brought a revision.
ALTER TABLE revision ADD commit_message text;

-- Who is signed in to the console. The browser has the only copy of a session's secret.
CREATE TABLE browser_session (
    digest       bytea PRIMARY KEY,    -- the SHA-256 of that secret
    token_digest bytea,                -- the API token that it stands for, and ends with
    name         text,                 -- or else the caller that the identity provider named
    roles        text[],
    expires_at   timestamptz NOT NULL,
    CHECK ((token_digest IS NULL) = (name IS NOT NULL AND roles IS NOT NULL))
);
CREATE INDEX browser_session_by_expiry ON browser_session (expires_at);
