-- What policies keep with storage.set. Bytes, because text and jsonb refuse a NUL, and jsonb rewrites numbers.
CREATE TABLE stored_value (
    key  bytea PRIMARY KEY,
    json bytea NOT NULL
);
