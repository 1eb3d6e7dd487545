package io.regolith.value;

/** JSON that is malformed or passes a limit. */
public final class JsonException extends TextException {
    /** Why the text was refused. */
    public enum Reason {
        MALFORMED,
        TOO_DEEP,
        TOO_LARGE
    }

    private final Reason reason;

    JsonException(Reason reason, String problem, int line, int column) {
        super(problem, line, column);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }
}
