package io.regolith.settings;

/** The service cannot start as it is configured. The message is one line for the operator. */
public final class SettingException extends RuntimeException {
    public SettingException(String message) {
        super(message);
    }
}
