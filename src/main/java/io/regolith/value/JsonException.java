package io.regolith.value;

/** JSON that is malformed or passes a limit. The message gives the cause and the place. */
public final class JsonException extends Exception {
    /** Why the text was refused. */
    public enum Reason {
        MALFORMED,
        TOO_DEEP,
        TOO_LARGE
    }

    private final Reason reason;
    private final String problem;
    private final int line;
    private final int column;

    JsonException(Reason reason, String problem, int line, int column) {
        super("%s at line %d, column %d".formatted(problem, line, column), null, false, false);
        this.reason = reason;
        this.problem = problem;
        this.line = line;
        this.column = column;
    }

    public Reason reason() {
        return reason;
    }

    /** The message without the place. */
    public String problem() {
        return problem;
    }

    public int line() {
        return line;
    }

    public int column() {
        return column;
    }
}
