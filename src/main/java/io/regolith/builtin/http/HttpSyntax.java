package io.regolith.builtin.http;

/** What may stand in an HTTP message, after RFC 9110. */
public final class HttpSyntax {
    private static final String TOKEN_SYMBOLS = "!#$%&'*+-.^_`|~";
    private static final char DELETE = 0x7F;

    private HttpSyntax() {}

    /** Whether the text can be a method or a header's name. */
    public static boolean isToken(String text) {
        return !text.isEmpty()
                && text.chars()
                        .allMatch(c -> (c < DELETE && Character.isLetterOrDigit(c)) || TOKEN_SYMBOLS.indexOf(c) >= 0);
    }

    /** Whether the text is free of the control characters that could end a header and start another. */
    public static boolean isHeaderValue(String text) {
        return text.chars().noneMatch(c -> (c < ' ' && c != '\t') || c == DELETE);
    }
}
