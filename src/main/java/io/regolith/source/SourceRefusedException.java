package io.regolith.source;

/** A change of the sources through the API was turned down. The message holds no credentials. */
public final class SourceRefusedException extends RuntimeException {
    /** Why. */
    public enum Reason {
        INVALID,
        NOT_ALLOWED,
        NAME_TAKEN,
        /** The source is the operator's. */
        READ_ONLY,
        TOO_MANY
    }

    private final Reason reason;

    SourceRefusedException(Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }
}
