package io.regolith.outbound;

/** Who chose a URL, which decides whether the {@link EgressGuard} applies to it. */
public enum UrlOrigin {
    /**
     * A setting or the command line. Its host and port are always allowed; a redirect to any other is guarded. A path
     * or a query may come from elsewhere, as long as it cannot change the host.
     */
    OPERATOR,
    /** A policy, a file from a source or an API call. */
    USER
}
