package io.regolith.embed;

import java.io.IOException;

/** A file that cannot be read as a {@link CompiledPolicy}. The message says what to do about it. */
public final class PolicyFileException extends IOException {
    /** Why the file was refused. */
    public enum Reason {
        NOT_A_POLICY,
        DAMAGED,
        TOO_LARGE,
        /** It is for another format or another OPA. Compiling its Rego again mends that. */
        OTHER_VERSION
    }

    private final Reason reason;

    PolicyFileException(Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }
}
