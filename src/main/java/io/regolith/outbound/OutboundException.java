package io.regolith.outbound;

import org.jspecify.annotations.Nullable;

/** A request that got no whole response. The message never holds a path, a query or a header's value. */
public final class OutboundException extends Exception {
    /** Why. Only the last four may pass on another try. */
    public enum Reason {
        /** The URL, the method or a header is malformed, or the scheme is not http or https. */
        INVALID,
        /** The {@link EgressGuard} does not allow the host. */
        REFUSED,
        /** The response is too large, or there are too many redirects. */
        LIMIT,
        /** The time ran out before the response began. */
        TIMEOUT,
        /** The lookup, the connection or the TLS handshake failed, or the answer was not HTTP. */
        NETWORK,
        /** The time ran out during the body. */
        BODY_TIMEOUT,
        /** The body broke off, or could not be decompressed. */
        BODY_BROKEN
    }

    private final Reason reason;

    OutboundException(Reason reason, String message) {
        this(reason, message, null);
    }

    OutboundException(Reason reason, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }
}
