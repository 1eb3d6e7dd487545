package io.regolith.value;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;

/**
 * Keeps Go's byte strings in Java strings without loss. A byte that is not part of valid UTF-8, such as
 * {@code base64.decode} can produce, is kept as the lone surrogate {@code U+DC00 + byte}. It therefore counts as one
 * code point, as it does in Go.
 */
public final class Utf8 {
    public static final char REPLACEMENT = '\uFFFD';

    private static final int RAW_BYTE_BASE = 0xDC00;

    private Utf8() {}

    public static String decode(byte[] bytes) {
        String lossy = new String(bytes, UTF_8);
        if (lossy.indexOf(REPLACEMENT) < 0) {
            return lossy;
        }
        CharsetDecoder decoder = UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        while (decoder.decode(in, out, true).isError()) {
            out.put((char) (RAW_BYTE_BASE + Byte.toUnsignedInt(in.get())));
        }
        return out.flip().toString();
    }

    public static byte[] encode(String text) {
        if (!hasSurrogate(text)) {
            return text.getBytes(UTF_8);
        }
        var out = new ByteArrayOutputStream(text.length());
        text.codePoints().forEach(codePoint -> {
            if (isRawByte(codePoint)) {
                out.write(rawByte(codePoint));
            } else {
                out.writeBytes(Character.toString(rune(codePoint)).getBytes(UTF_8));
            }
        });
        return out.toByteArray();
    }

    /** Whether this code point of a Rego string stands for a byte that is not UTF-8. */
    public static boolean isRawByte(int codePoint) {
        return codePoint >= RAW_BYTE_BASE + 0x80 && codePoint <= RAW_BYTE_BASE + 0xFF;
    }

    /** The byte behind a code point for which {@link #isRawByte} holds. */
    public static int rawByte(int codePoint) {
        return codePoint - RAW_BYTE_BASE;
    }

    /** The code point as Go's loops over a string see it: U+FFFD for a byte that is not UTF-8. */
    public static int rune(int codePoint) {
        return codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE ? REPLACEMENT : codePoint;
    }

    /** The text with U+FFFD in place of each lone surrogate, and so of each raw byte. */
    public static String wellFormed(String text) {
        if (!hasSurrogate(text)) {
            return text;
        }
        var out = new StringBuilder(text.length());
        text.codePoints().map(Utf8::rune).forEach(out::appendCodePoint);
        return out.toString();
    }

    /** Byte order, which for valid text is code point order. Java's own order differs above U+FFFF. */
    public static int compare(String left, String right) {
        int shared = Math.min(left.length(), right.length());
        for (int i = 0; i < shared; i++) {
            char first = left.charAt(i);
            char second = right.charAt(i);
            if (first != second) {
                return Character.isSurrogate(first) || Character.isSurrogate(second)
                        ? Arrays.compareUnsigned(encode(left), encode(right))
                        : first - second;
            }
        }
        return left.length() - right.length();
    }

    private static boolean hasSurrogate(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (Character.isSurrogate(text.charAt(i))) {
                return true;
            }
        }
        return false;
    }
}
