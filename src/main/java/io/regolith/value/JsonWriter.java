package io.regolith.value;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;

/**
 * Writes compact JSON byte for byte as OPA does: a set is a sorted array, a key that is not a string becomes its own
 * JSON, and keys are sorted. Jackson's generator spells escapes differently, and a policy can hash or sign this text.
 */
public enum JsonWriter {
    PLAIN(""),
    /** Also escapes {@code <}, {@code >} and {@code &}, as Go does by default. */
    HTML_SAFE("<>&");

    private static final String SHORT_ESCAPED = "\"\\\b\f\n\r\t";
    private static final String SHORT_ESCAPES = "\"\\bfnrt";
    private static final HexFormat HEX = HexFormat.of();

    private final String alsoEscaped;

    JsonWriter(String alsoEscaped) {
        this.alsoEscaped = alsoEscaped;
    }

    public String toText(RegoValue value) {
        var out = new StringBuilder(64);
        append(value, out);
        return out.toString();
    }

    public byte[] toBytes(RegoValue value) {
        return toText(value).getBytes(UTF_8);
    }

    public void append(RegoValue value, StringBuilder out) {
        switch (value) {
            case RegoString string -> appendString(string.value(), out);
            case RegoBoolean bool -> out.append(bool.value());
            case RegoObject object -> appendObject(withStringKeys(object), out);
            case RegoCollection elements -> appendArray(elements, out);
            case RegoNumber number -> out.append(number.text());
            case RegoNull _ -> out.append("null");
        }
    }

    /** The object with the keys that JSON gives it. Its values are left as they are. */
    public static RegoObject withStringKeys(RegoObject object) {
        // Keys sort by type, so the first and the last speak for all.
        if (object.isEmpty()
                || (object.keyAt(0) instanceof RegoString && object.keyAt(object.size() - 1) instanceof RegoString)) {
            return object;
        }
        RegoObject.Builder converted = RegoObject.builder();
        object.forEach((key, value) ->
                converted.put(key instanceof RegoString ? key : RegoString.of(HTML_SAFE.toText(key)), value));
        return converted.build();
    }

    private void appendObject(RegoObject object, StringBuilder out) {
        out.append('{');
        for (int position = 0; position < object.size(); position++) {
            if (position > 0) {
                out.append(',');
            }
            append(object.keyAt(position), out);
            out.append(':');
            append(object.valueAt(position), out);
        }
        out.append('}');
    }

    private void appendArray(RegoCollection elements, StringBuilder out) {
        out.append('[');
        for (int position = 0; position < elements.size(); position++) {
            if (position > 0) {
                out.append(',');
            }
            append(elements.valueAt(position), out);
        }
        out.append(']');
    }

    private void appendString(String text, StringBuilder out) {
        out.append('"');
        int written = 0;
        for (int i = 0; i < text.length(); ) {
            int codePoint = text.codePointAt(i);
            if (needsEscape(codePoint)) {
                out.append(text, written, i);
                appendEscape(codePoint, out);
                written = i + 1;
            }
            i += Character.charCount(codePoint);
        }
        (written == 0 ? out.append(text) : out.append(text, written, text.length())).append('"');
    }

    private boolean needsEscape(int codePoint) {
        if (codePoint > '>') {
            return codePoint == '\\' || codePoint == 0x2028 || codePoint == 0x2029 || Utf8.rune(codePoint) != codePoint;
        }
        return codePoint < ' ' || codePoint == '"' || alsoEscaped.indexOf(codePoint) >= 0;
    }

    private static void appendEscape(int codePoint, StringBuilder out) {
        int escape = SHORT_ESCAPED.indexOf(codePoint);
        if (escape >= 0) {
            out.append('\\').append(SHORT_ESCAPES.charAt(escape));
        } else {
            out.append("\\u").append(HEX.toHexDigits((char) Utf8.rune(codePoint)));
        }
    }
}
