package io.regolith.builtin.http;

/** A failure that OPA would meet too. The message holds no path, query or header value. */
public final class NetworkException extends Exception {
    /** How far the request came. */
    public enum Kind {
        NO_RESPONSE,
        /** The time ran out before a response began. */
        TIMEOUT,
        /** A response began, so OPA neither tries again nor calls it a network error. */
        INCOMPLETE_BODY
    }

    private final Kind kind;

    public NetworkException(Kind kind, String message) {
        super(message, null, false, false);
        this.kind = kind;
    }

    Kind kind() {
        return kind;
    }
}
