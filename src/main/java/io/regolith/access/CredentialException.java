package io.regolith.access;

/** A credential that names no caller. The message is for whoever sent it, and never repeats it. */
public final class CredentialException extends RuntimeException {
    private final boolean passing;

    private CredentialException(String message, boolean passing) {
        super(message, null, false, false);
        this.passing = passing;
    }

    public static CredentialException invalid(String message) {
        return new CredentialException(message, false);
    }

    static CredentialException uncheckable(String message) {
        return new CredentialException(message, true);
    }

    /** Whether the credential may be good, and could only not be checked just now. */
    public boolean isPassing() {
        return passing;
    }
}
