package io.regolith.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.regolith.builtin.keys.Hash;
import io.regolith.compile.CompileException;
import io.regolith.compile.Diagnostic;
import io.regolith.value.SavedText;
import java.util.HexFormat;
import java.util.Optional;
import java.util.OptionalInt;

/** The bytes of one file, named by their SHA-256. Equal bytes are one object, however many revisions hold them. */
public final class Content {
    private static final Cache<String, Content> IN_MEMORY =
            Caffeine.newBuilder().weakValues().build();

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

    /** As {@link SavedText#decode}. */
    public String text() {
        return SavedText.decode(bytes);
    }

    /** As {@link SavedText#decodeRego}. */
    public String rego() {
        return SavedText.decodeRego(bytes);
    }

    /** As {@link SavedText#firstUndecodableLine}. */
    public OptionalInt firstUndecodableLine() {
        return SavedText.firstUndecodableLine(bytes);
    }

    /** Refuses a file that has such a line. */
    public void requireDecodable(String path) throws CompileException {
        OptionalInt line = firstUndecodableLine();
        if (line.isPresent()) {
            throw new CompileException(Diagnostic.undecodable(path, line.getAsInt()));
        }
    }

    static String sha256(byte[] bytes) {
        return HexFormat.of().formatHex(Hash.SHA256.digest(bytes));
    }
}
