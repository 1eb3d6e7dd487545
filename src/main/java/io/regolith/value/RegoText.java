package io.regolith.value;

/** Writes values as Rego source, the way OPA prints them. */
public final class RegoText {
    private static final String ESCAPED = "\u0007\b\f\n\r\t\u000B\\\"";
    private static final String ESCAPES = "abfnrtv\\\"";

    private final StringBuilder out = new StringBuilder();

    private RegoText() {}

    static String of(RegoValue value) {
        var text = new RegoText();
        text.append(value);
        return text.out.toString();
    }

    /** A double-quoted literal with Go's escapes, as {@code %q} writes it. */
    public static String quote(String text) {
        return of(RegoString.of(text));
    }

    /** Go's idea of a printable character: a letter, mark, number, punctuation, symbol or the ASCII space. */
    public static boolean isPrintable(int codePoint) {
        return switch (Unicode.category(codePoint)) {
            case Character.CONTROL,
                    Character.FORMAT,
                    Character.PRIVATE_USE,
                    Character.SURROGATE,
                    Character.UNASSIGNED,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR -> false;
            case Character.SPACE_SEPARATOR -> codePoint == ' ';
            default -> true;
        };
    }

    private void append(RegoValue value) {
        switch (value) {
            case RegoNull _ -> out.append("null");
            case RegoBoolean bool -> out.append(bool.value());
            case RegoNumber number -> out.append(number.text());
            case RegoString string -> appendQuoted(string.value());
            case RegoArray array -> appendEntries('[', array, ']');
            case RegoSet set when set.isEmpty() -> out.append("set()");
            case RegoCollection collection -> appendEntries('{', collection, '}');
        }
    }

    private void appendEntries(char open, RegoCollection collection, char close) {
        out.append(open);
        for (int position = 0; position < collection.size(); position++) {
            out.append(position == 0 ? "" : ", ");
            if (collection instanceof RegoObject) {
                append(collection.keyAt(position));
                out.append(": ");
            }
            append(collection.valueAt(position));
        }
        out.append(close);
    }

    private void appendQuoted(String text) {
        out.append('"');
        for (int i = 0; i < text.length(); ) {
            int codePoint = text.codePointAt(i);
            appendEscaped(codePoint);
            i += Character.charCount(codePoint);
        }
        out.append('"');
    }

    private void appendEscaped(int codePoint) {
        int escape = ESCAPED.indexOf(codePoint);
        if (escape >= 0) {
            out.append('\\').append(ESCAPES.charAt(escape));
        } else if (isPrintable(codePoint)) {
            out.appendCodePoint(codePoint);
        } else if (Utf8.isRawByte(codePoint)) {
            out.append("\\x%02x".formatted(Utf8.rawByte(codePoint)));
        } else if (codePoint < 0x80) {
            out.append("\\x%02x".formatted(codePoint));
        } else if (Character.isBmpCodePoint(codePoint)) {
            out.append("\\u%04x".formatted(codePoint));
        } else {
            out.append("\\U%08x".formatted(codePoint));
        }
    }
}
