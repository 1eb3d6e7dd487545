-- API tokens. A revoked one keeps its row: the service is open only while this table is empty.
CREATE TABLE api_token (
    id         uuid PRIMARY KEY,
    name       text NOT NULL,
    digest     bytea NOT NULL UNIQUE,       -- SHA-256 of the secret, which is stored nowhere
    roles      text[] NOT NULL,             -- each is role or role:repository
    created_at timestamptz NOT NULL,
    created_by text NOT NULL,
    expires_at timestamptz,
    revoked_at timestamptz
);
