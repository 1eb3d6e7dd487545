package io.regolith.builtin.yaml;

import io.regolith.value.TextException;

/** YAML that is malformed or passes a limit. */
public final class YamlException extends TextException {
    /** Why the text was refused. */
    public enum Reason {
        MALFORMED,
        TOO_DEEP,
        TOO_LARGE,
        /** Aliases expand to far more than the document holds. */
        TOO_MANY_ALIASES
    }

    private final Reason reason;

    YamlException(Reason reason, String problem, Place place) {
        super(problem, place.line(), place.column() + 1);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }
}
