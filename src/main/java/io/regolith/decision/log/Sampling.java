package io.regolith.decision.log;

/** Whether a policy's {@code log.yaml} may keep a decision out of the log. */
public enum Sampling {
    AS_THE_POLICY_ASKS,
    /** The decision is part of an audit trail. */
    NEVER,
    /** The decision is the service's own check of a request, whose input can hold the caller's credential. */
    ALWAYS
}
