package io.regolith.compile;

import org.jspecify.annotations.Nullable;

/** {@code opa} could not be run, or did not finish. That says nothing about the policy, so a later try may succeed. */
public final class OpaException extends RuntimeException {
    OpaException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
