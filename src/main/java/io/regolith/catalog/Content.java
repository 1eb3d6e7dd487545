package io.regolith.catalog;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Optional;
import java.util.OptionalInt;

/** The bytes of one file, named by their SHA-256. Equal bytes are one object, however many revisions hold them. */
public final class Content {
    private static final Cache<String, Content> IN_MEMORY =
            Caffeine.newBuilder().weakValues().build();
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private final String digest;
    private final byte[] bytes;

    private Content(String digest, byte[] bytes) {
        this.digest = digest;
        this.bytes = bytes;
    }

    /** Takes the array over: nobody may change it afterwards. */
    public static Content of(byte[] bytes) {
        return IN_MEMORY.get(sha256(bytes), digest -> new Content(digest, bytes));
    }

    public static Content of(String text) {
        return of(text.getBytes(UTF_8));
    }

    static Optional<Content> inMemory(String digest) {
        return Optional.ofNullable(IN_MEMORY.getIfPresent(digest));
    }

    /** The SHA-256 of the bytes, in hex. */
    public String digest() {
        return digest;
    }

    /** The bytes as they were saved. Not a copy, since a file can be large: do not change them. */
    public byte[] bytes() {
        return bytes;
    }

    /** The text, from UTF-8 or UTF-16 and without a byte-order mark. What cannot be decoded becomes U+FFFD. */
    public String text() {
        String text = new String(bytes, charset());
        return text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
    }

    /** The first line that {@link #text} cannot decode, as in a file that was saved in a legacy code page. */
    public OptionalInt firstUndecodableLine() {
        CharBuffer decoded = CharBuffer.allocate(bytes.length);
        if (!charset()
                .newDecoder()
                .decode(ByteBuffer.wrap(bytes), decoded, true)
                .isError()) {
            return OptionalInt.empty();
        }
        return OptionalInt.of(
                1 + (int) decoded.flip().chars().filter(c -> c == '\n').count());
    }

    /** Without a byte-order mark, UTF-16 shows in the zero byte of its first character, which is ASCII here. */
    private Charset charset() {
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

    static String sha256(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException impossible) {
            throw new AssertionError("every Java runtime has SHA-256", impossible);
        }
    }
}
