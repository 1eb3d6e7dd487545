-- The job queue. A row lives until its job is done, given up or cancelled.
CREATE TABLE job (
    id           bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    kind         text NOT NULL,                        -- which handler runs it
    key          text,                                 -- names a recurring job; null for a one-off
    lane         text NOT NULL,                        -- a replica runs one job of a lane at a time
    payload      text NOT NULL,
    edition      integer NOT NULL DEFAULT 0,           -- rises when a recurring job is scheduled anew
    enqueued_at  timestamptz NOT NULL DEFAULT now(),
    due_at       timestamptz NOT NULL DEFAULT now(),
    claim        uuid,                                 -- of the run in progress
    leased_until timestamptz NOT NULL DEFAULT '-infinity',
    failures     integer NOT NULL DEFAULT 0,           -- in a row
    last_run_at  timestamptz,
    last_error   text,
    UNIQUE (kind, key)
);
CREATE INDEX job_by_due_time ON job (due_at, id);
