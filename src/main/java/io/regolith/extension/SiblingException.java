package io.regolith.extension;

/**
 * A call to a sibling service that got no answer. The message is fit for a client: it holds no address, no secret and
 * nothing that a server sent.
 */
public final class SiblingException extends Exception {
    /** Why. */
    public enum Reason {
        /** The operator has not given the service's address. */
        NOT_CONFIGURED,
        /** A value cannot stand in the request's path or in a header. */
        INVALID_REQUEST,
        /** The service did not answer in time, or no token for it could be had. */
        UNAVAILABLE,
        /** The answer passes a limit, or redirects to where the egress guard does not allow. */
        UNUSABLE_ANSWER
    }

    private final Reason reason;

    SiblingException(Reason reason, String message) {
        super(message, null, false, false);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }
}
