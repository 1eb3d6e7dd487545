package io.regolith.http;

import io.vertx.core.http.HttpServerRequest;

/** How one door writes errors. Each is a bean, and the one with the longest matching prefix answers a request. */
public interface Dialect {
    /** The paths that this dialect speaks for, such as {@code /api/}. */
    String prefix();

    /** Override it if the paths are only some of those below the prefix, as a door's routes below each policy are. */
    default boolean speaksFor(String path) {
        return path.startsWith(prefix());
    }

    /**
     * Writes the answer.
     *
     * @param reference 16 random letters and digits, under which the log has the problem's cause, if it has one
     * @param request for an answer that depends on it, as on its {@code Accept} header
     */
    Reply render(Problem problem, String reference, HttpServerRequest request);
}
