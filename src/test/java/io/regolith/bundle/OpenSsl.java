package io.regolith.bundle;

import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.testing.service.Scratch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;

/** A key pair that the real {@code openssl} makes, signs with and verifies with, as XFSC's format asks. */
enum OpenSsl {
    P256("-algorithm EC -pkeyopt ec_paramgen_curve:P-256", "-digest sha256"),
    P384("-algorithm EC -pkeyopt ec_paramgen_curve:P-384", "-digest sha256"),
    P521("-algorithm EC -pkeyopt ec_paramgen_curve:P-521", "-digest sha256"),
    RSA_LONG_SALT(
            "-algorithm RSA -pkeyopt rsa_keygen_bits:2048",
            "-digest sha256 -pkeyopt rsa_padding_mode:pss -pkeyopt rsa_pss_saltlen:max"),
    RSA_SHORT_SALT(
            "-algorithm RSA -pkeyopt rsa_keygen_bits:3072",
            "-digest sha256 -pkeyopt rsa_padding_mode:pss -pkeyopt rsa_pss_saltlen:32"),
    ED25519("-algorithm ED25519", "");

    /** What precedes the point in an Ed25519 key's DER. */
    private static final byte[] ED25519_PREFIX = HexFormat.of().parseHex("302a300506032b6570032100");

    private final Path folder = Scratch.folder();
    private final String signing;

    OpenSsl(String generating, String signing) {
        this.signing = signing;
        run(folder, "genpkey -out private.pem " + generating);
        run(folder, "pkey -in private.pem -pubout -out public.pem");
    }

    Path privateKey() {
        return folder.resolve("private.pem");
    }

    Path publicKey() {
        return folder.resolve("public.pem");
    }

    synchronized byte[] sign(byte[] message) {
        write("message", message);
        return run(folder, "pkeyutl -sign -rawin -in message -inkey private.pem " + signing);
    }

    void assertSigned(byte[] bundle) {
        assertSigned(bundle, "-inkey public.pem");
    }

    static void assertSignedByEd25519(byte[] bundle, byte[] point) {
        ED25519.write(
                "other.der",
                ByteBuffer.allocate(ED25519_PREFIX.length + point.length)
                        .put(ED25519_PREFIX)
                        .put(point)
                        .array());
        ED25519.assertSigned(bundle, "-keyform DER -inkey other.der");
    }

    /** Runs in the folder, requires success, and returns the output. */
    static byte[] run(Path folder, String arguments) {
        try {
            Process openssl = new ProcessBuilder(
                            ("openssl " + arguments).strip().split(" +"))
                    .directory(folder.toFile())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            byte[] output = openssl.getInputStream().readAllBytes();
            assertThat(openssl.onExit().join().exitValue())
                    .as("openssl " + arguments)
                    .isZero();
            return output;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private synchronized void assertSigned(byte[] bundle, String key) {
        Map<String, byte[]> outer = TestBundle.unzip(bundle);
        write("inner", outer.get("policy_bundle.zip"));
        write("signature", outer.get("signature.raw"));
        run(folder, "dgst -sha256 -binary -out digest inner");
        run(folder, "pkeyutl -verify -rawin -in digest -sigfile signature -pubin " + key + " " + signing);
    }

    private void write(String name, byte[] bytes) {
        try {
            Files.write(folder.resolve(name), bytes);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
