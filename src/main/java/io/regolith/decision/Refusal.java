package io.regolith.decision;

/** The policy did not run to its end. A door must turn this into an error, and never into a default. */
public record Refusal(Reason reason, String message) implements Answer {

    /** Why not. */
    public enum Reason {
        UNKNOWN_POLICY,
        LOCKED,
        /** This replica cannot decide now; another one, or a later try, may. */
        UNAVAILABLE,
        /** The policy has too many decisions under way. */
        BUSY,
        /** The replica has too much under way. */
        OVERLOADED
    }
}
