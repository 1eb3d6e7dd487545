package io.regolith.value;

/** Text that cannot be read as a value. The message gives the cause and the place. */
public abstract class TextException extends Exception {
    private final String problem;
    private final int line;
    private final int column;

    protected TextException(String problem, int line, int column) {
        super("%s at line %d, column %d".formatted(problem, line, column), null, false, false);
        this.problem = problem;
        this.line = line;
        this.column = column;
    }

    /** The message without the place. */
    public final String problem() {
        return problem;
    }

    /** Counts from 1. */
    public final int line() {
        return line;
    }

    /** Counts from 1. */
    public final int column() {
        return column;
    }
}
