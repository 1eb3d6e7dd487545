ALTER TABLE policy ADD COLUMN held_revision_id bigint REFERENCES revision;  -- what waits for approval

ALTER TABLE revision
    ADD COLUMN was_active  boolean NOT NULL DEFAULT false,  -- tells a rollback from an approval
    ADD COLUMN source      text,                            -- who brought it last, and owns the policy while it is active
    ADD COLUMN hold_reason text,                            -- null unless the revision is held
    ADD COLUMN held_lock   text;                            -- what an approval does to the lock
UPDATE revision SET was_active = state IN ('ACTIVE', 'SUPERSEDED'), source = owner FROM policy WHERE policy.id = policy_id;
ALTER TABLE revision ALTER COLUMN source SET NOT NULL;

-- What the gate found. Apart from the revision, since every sync reads that.
CREATE TABLE release_report (
    revision_id bigint PRIMARY KEY REFERENCES revision,
    json        text NOT NULL
);

-- How held revisions answered live traffic, summed over the replicas.
CREATE TABLE shadow_count (
    policy    text NOT NULL,
    revision  text NOT NULL,
    kind      text NOT NULL,    -- the name of a total, or the JSON of a kind of change
    decisions bigint NOT NULL,
    example   uuid NOT NULL,    -- the last such decision
    PRIMARY KEY (policy, revision, kind)
);

CREATE TABLE audit_event (
    id      bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    time    timestamptz NOT NULL DEFAULT clock_timestamp(),
    actor   text NOT NULL,
    action  text NOT NULL,
    subject text NOT NULL,
    details text NOT NULL       -- JSON, which can hold characters that jsonb cannot
);
CREATE INDEX audit_event_by_subject ON audit_event (subject, id);

CREATE FUNCTION refuse_audit_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION 'the audit trail is append-only';
END $$;
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON audit_event
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_audit_change();
