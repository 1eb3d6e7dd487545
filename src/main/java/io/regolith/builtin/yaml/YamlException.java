package io.regolith.builtin.yaml;

/** YAML that is malformed or passes a limit. The message gives the cause and the place. */
public final class YamlException extends Exception {
    /** Why the text was refused. */
    public enum Reason {
        MALFORMED,
        TOO_DEEP,
        TOO_LARGE,
        /** Aliases expand to far more than the document holds. */
        TOO_MANY_ALIASES
    }

    private final Reason reason;
    private final String problem;
    private final int line;
    private final int column;

    YamlException(Reason reason, String problem, Place place) {
        super("%s at line %d, column %d".formatted(problem, place.line(), place.column() + 1), null, false, false);
        this.reason = reason;
        this.problem = problem;
        this.line = place.line();
        this.column = place.column() + 1;
    }

    public Reason reason() {
        return reason;
    }

    /** The message without the place. */
    public String problem() {
        return problem;
    }

    /** Counts from 1. */
    public int line() {
        return line;
    }

    /** Counts from 1. */
    public int column() {
        return column;
    }
}
