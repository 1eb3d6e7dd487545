package io.regolith.decision.log;

import java.time.Duration;

/** A search had to read too much of the log. */
public final class SearchTimeoutException extends RuntimeException {
    SearchTimeoutException(Duration limit) {
        super("the search took more than " + limit.toSeconds() + " s; narrow it by policy or by time");
    }
}
