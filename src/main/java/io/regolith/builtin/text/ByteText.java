package io.regolith.builtin.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.regolith.value.Utf8;

/**
 * Views a string as its bytes, one to a {@code char}. Go searches and joins bytes. For valid UTF-8, working on chars
 * gives the same answers; this view serves the operands for which it does not.
 */
public final class ByteText {
    private ByteText() {}

    public static String of(String text) {
        return new String(Utf8.encode(text), ISO_8859_1);
    }

    /** The inverse of {@link #of}. */
    public static String toText(String bytes) {
        return Utf8.decode(bytes.getBytes(ISO_8859_1));
    }

    /** Whether the text holds a byte that is not UTF-8, and which could therefore match part of a character. */
    public static boolean hasRawBytes(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (Character.isLowSurrogate(text.charAt(i))
                    && (i == 0 || !Character.isHighSurrogate(text.charAt(i - 1)))) {
                return true;
            }
        }
        return false;
    }

    /** Raw bytes that have become neighbours may spell a character, which has to be stored as one. */
    static String rejoined(String text) {
        return hasRawBytes(text) ? Utf8.decode(Utf8.encode(text)) : text;
    }
}
