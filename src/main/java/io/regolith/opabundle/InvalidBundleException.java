package io.regolith.opabundle;

import java.util.Objects;

/** A bundle is malformed, too large or not to be trusted. The message gives the cause and the file. */
public final class InvalidBundleException extends Exception {
    public InvalidBundleException(String message) {
        super(message, null, false, false);
    }

    @Override
    public String getMessage() {
        return Objects.requireNonNull(super.getMessage());
    }
}
