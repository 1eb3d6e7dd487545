-- Who created each ref, for the access lists' subject "creator". The key is the SHA-256 of the repository, a NUL and
-- the ref, whose names can be longer than an index allows.
CREATE TABLE git_ref_creator (
    ref_digest text PRIMARY KEY,
    creator    text NOT NULL
);
