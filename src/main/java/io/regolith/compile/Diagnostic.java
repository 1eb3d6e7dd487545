package io.regolith.compile;

import io.regolith.value.SavedText;

/**
 * One reason why a policy was refused.
 *
 * @param code a stable name, such as OPA's {@code rego_parse_error}
 */
public record Diagnostic(String code, String message, Location location) {
    public static final String COMPILE_ERROR = "rego_compile_error";
    public static final String PARSE_ERROR = "rego_parse_error";

    public Diagnostic(String code, String message, String file, int row, int column) {
        this(code, message, new Location(file, row, column));
    }

    /** For a file with an {@linkplain SavedText#firstUndecodableLine undecodable line}. */
    public static Diagnostic undecodable(String file, int row) {
        return new Diagnostic("invalid_encoding", SavedText.UNDECODABLE, file, row, 1);
    }

    @Override
    public String toString() {
        return (location.file().isEmpty() ? "" : location + ": ") + code + ": " + message;
    }
}
