package io.regolith.embed;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.regolith.builtin.keys.Hash;
import io.regolith.compile.Opa;
import io.regolith.embed.PolicyFileException.Reason;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Rules that {@link PolicyEngine#compile} has compiled, without data. As a file they load where there is no
 * {@code opa}. The file is checked for damage but not signed, so trust it as you would a jar.
 *
 * <p>Its layout is a promise, and {@code docs/embedding.md} states it.
 */
public final class CompiledPolicy {
    private static final byte[] MAGIC = "REGOLITH".getBytes(US_ASCII);
    private static final int FORMAT = 1;
    private static final int CHECKSUM_BYTES = 32;
    private static final int MAX_BYTES = 256 << 20;

    /** The magic, the format and the length of OPA's version. */
    private static final int HEADER_BYTES = MAGIC.length + 2;

    private final byte[] wasm;

    CompiledPolicy(byte[] wasm) {
        this.wasm = wasm;
    }

    /**
     * Reads what {@link #write} wrote.
     *
     * @throws PolicyFileException if the file is something else, is damaged, or is for another version
     */
    public static CompiledPolicy read(Path file) throws IOException {
        try (InputStream content = Files.newInputStream(file)) {
            return read(content, file.toString());
        }
    }

    /** As {@link #read(Path)}, for a resource or a download. The stream is left open. */
    public static CompiledPolicy read(InputStream content) throws IOException {
        return read(content, "the stream");
    }

    private static CompiledPolicy read(InputStream content, String name) throws IOException {
        byte[] file = content.readNBytes(MAX_BYTES + 1);
        checkKind(file, name);
        int wasmStart = HEADER_BYTES + Byte.toUnsignedInt(file[HEADER_BYTES - 1]);
        int wasmEnd = file.length - CHECKSUM_BYTES;
        if (wasmEnd < wasmStart
                || !Arrays.equals(checksum(file, wasmEnd), Arrays.copyOfRange(file, wasmEnd, file.length))) {
            throw new PolicyFileException(
                    Reason.DAMAGED, name + " does not match its checksum; it was cut short, or copied as text");
        }
        String opaVersion = new String(file, HEADER_BYTES, wasmStart - HEADER_BYTES, US_ASCII);
        if (!opaVersion.equals(Opa.VERSION)) {
            throw new PolicyFileException(
                    Reason.OTHER_VERSION,
                    "%s was compiled with OPA %s, but this library needs %s; compile its Rego again"
                            .formatted(name, opaVersion, Opa.VERSION));
        }
        return new CompiledPolicy(Arrays.copyOfRange(file, wasmStart, wasmEnd));
    }

    /** Comes before the checksum, which another format may keep elsewhere. */
    private static void checkKind(byte[] file, String name) throws PolicyFileException {
        if (file.length < HEADER_BYTES || !Arrays.equals(file, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
            throw new PolicyFileException(
                    Reason.NOT_A_POLICY,
                    name + " is not a compiled policy; only what CompiledPolicy wrote can be read, not Rego or"
                            + " the output of opa build");
        }
        int format = Byte.toUnsignedInt(file[MAGIC.length]);
        if (format != FORMAT) {
            throw new PolicyFileException(
                    Reason.OTHER_VERSION,
                    "%s has format %d, but this library reads format %d; compile its Rego again"
                            .formatted(name, format, FORMAT));
        }
        if (file.length > MAX_BYTES) {
            throw new PolicyFileException(
                    Reason.TOO_LARGE, "%s is larger than the limit of %d MiB".formatted(name, MAX_BYTES >> 20));
        }
    }

    /** Creates or replaces the file. */
    public void write(Path file) throws IOException {
        Files.write(file, toBytes());
    }

    /** The content of the file. */
    public byte[] toBytes() {
        byte[] opaVersion = Opa.VERSION.getBytes(US_ASCII);
        ByteBuffer file = ByteBuffer.allocate(HEADER_BYTES + opaVersion.length + wasm.length + CHECKSUM_BYTES)
                .put(MAGIC)
                .put((byte) FORMAT)
                .put((byte) opaVersion.length)
                .put(opaVersion)
                .put(wasm);
        return file.put(checksum(file.array(), file.position())).array();
    }

    byte[] wasm() {
        return wasm;
    }

    private static byte[] checksum(byte[] file, int length) {
        return Hash.SHA256.digest(Arrays.copyOf(file, length));
    }
}
