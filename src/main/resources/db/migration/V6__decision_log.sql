-- The decision log. An id begins with its time, so one index serves ids, time ranges and cursors, and a range of ids is
-- a range of time. The partitions always cover every id; each is named after the millisecond at which it begins.
CREATE TABLE decision (
    id             uuid PRIMARY KEY,
    duration_nanos bigint NOT NULL,
    data_version   bigint NOT NULL,
    outcome        smallint NOT NULL,           -- 0 defined, 1 undefined, 2 error
    policy         text COLLATE "C" NOT NULL,
    revision       bytea NOT NULL,
    door           text NOT NULL,
    trace_id       text,
    caller         bytea,                       -- bytes, as text from outside can hold what the type text cannot
    evaluation_id  bytea,
    detail         bytea NOT NULL               -- query, input, result and facts, exactly, which jsonb cannot do
) PARTITION BY RANGE (id);
-- Compressing large values would cost the database more than all its other work on a decision.
ALTER TABLE decision ALTER detail SET STORAGE EXTERNAL;
CREATE INDEX decision_by_policy ON decision (policy, id);
CREATE TABLE decision_0 PARTITION OF decision FOR VALUES FROM (MINVALUE) TO (MAXVALUE);
