package io.regolith.value;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.OptionalInt;

/** Reads a text file as an editor or a shell saved it: UTF-8 or UTF-16, with or without a byte-order mark. */
public final class SavedText {
    /** What to tell someone whose file has an {@linkplain #firstUndecodableLine undecodable line}. */
    public static final String UNDECODABLE = "the text is neither UTF-8 nor UTF-16; save it as UTF-8";

    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private SavedText() {}

    /** The text without a byte-order mark. What cannot be decoded becomes U+FFFD. */
    public static String decode(byte[] bytes) {
        String text = new String(bytes, charset(bytes));
        return text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
    }

    /**
     * The text of a Rego module, whose lines end in LF however they were saved: OPA would keep a CR in a raw string, and
     * let a comment run on past it. A lone CR counts only in a file that has no LF, so that it can hide no rule.
     */
    public static String decodeRego(byte[] bytes) {
        String text = decode(bytes);
        return text.contains("\n") ? text.replace("\r\n", "\n") : text.replace('\r', '\n');
    }

    /** The first line that cannot be decoded, as in a file that was saved in a legacy code page. */
    public static OptionalInt firstUndecodableLine(byte[] bytes) {
        CharBuffer decoded = CharBuffer.allocate(bytes.length);
        if (!charset(bytes)
                .newDecoder()
                .decode(ByteBuffer.wrap(bytes), decoded, true)
                .isError()) {
            return OptionalInt.empty();
        }
        return OptionalInt.of(
                1 + (int) decoded.flip().chars().filter(c -> c == '\n').count());
    }

    /** Without a byte-order mark, UTF-16 shows in the zero byte of its first character, which is ASCII here. */
    private static Charset charset(byte[] bytes) {
        if (bytes.length < 2) {
            return UTF_8;
        }
        char first = ByteBuffer.wrap(bytes).getChar();
        if (first == 0xFEFF || first == 0xFFFE) {
            return UTF_16;
        }
        if (bytes[0] == 0) {
            return UTF_16BE;
        }
        return bytes[1] == 0 ? UTF_16LE : UTF_8;
    }
}
