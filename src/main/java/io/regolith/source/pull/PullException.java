package io.regolith.source.pull;

import org.jspecify.annotations.Nullable;

/** A bundle could not be had, or cannot be used. The message holds no credentials. */
public final class PullException extends Exception {
    PullException(@Nullable String message) {
        super(message, null, false, false);
    }

    /** The same fault, for a source that has more than one bundle. */
    PullException in(String subject) {
        return new PullException(subject + ": " + getMessage());
    }
}
