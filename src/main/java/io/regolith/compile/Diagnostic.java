package io.regolith.compile;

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

    @Override
    public String toString() {
        return (location.file().isEmpty() ? "" : location + ": ") + code + ": " + message;
    }
}
