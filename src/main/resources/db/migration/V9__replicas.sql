-- What each serving process last reported.
CREATE TABLE replica (
    id         uuid PRIMARY KEY,
    name       text NOT NULL,
    version    text NOT NULL,
    change     bigint NOT NULL,               -- the counter that its snapshot shows
    started_at timestamptz NOT NULL DEFAULT now(),
    seen_at    timestamptz NOT NULL DEFAULT now()
);

-- The last holder of each advisory lock. An earlier one, which lost the lock with its connection, can no longer write.
CREATE TABLE lock_tenure (
    name  text PRIMARY KEY,
    token uuid NOT NULL
);
