-- The key that signs bundles when there is no signer service. The first replica to need it makes it.
CREATE TABLE bundle_key (
    only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
    seed     bytea NOT NULL                -- of an Ed25519 private key
);

-- How recent each policy's last imported bundle is, so that an older one cannot be replayed.
CREATE TABLE imported_bundle (
    policy      text PRIMARY KEY,          -- repository/group/name/version
    last_update text NOT NULL              -- RFC 3339, since a timestamptz would drop the nanoseconds
);

-- The bundles to download at intervals. Each has a recurring job whose key is its id.
CREATE TABLE auto_import (
    id             text PRIMARY KEY,       -- begins the SHA-256 of the url less its user
    url            text NOT NULL,          -- with its user and password, if it has any
    interval_nanos bigint NOT NULL,
    credentials    text NOT NULL           -- the value of the Authorization header; empty for none
);
