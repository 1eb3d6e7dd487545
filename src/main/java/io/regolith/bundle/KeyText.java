package io.regolith.bundle;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.EvaluationException;
import io.regolith.builtin.jwt.PublicKeys;
import io.regolith.builtin.keys.Curve;
import io.regolith.builtin.keys.EcPublicKey;
import io.regolith.builtin.keys.Ed25519PublicKey;
import io.regolith.builtin.keys.Key;
import io.regolith.builtin.keys.RsaPublicKey;
import io.regolith.catalog.Content;
import io.regolith.settings.ByteSize;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Reads the keys that can vouch for a bundle. */
final class KeyText {
    static final int MAX_BYTES = 1 << 20;
    private static final int MIN_RSA_BITS = 2048;

    private KeyText() {}

    /** There is no key to be had. The message follows the name of the file or the server. */
    static final class UnusableException extends Exception {
        UnusableException(String message) {
            super(message, null, false, false);
        }
    }

    static List<Key.Public> read(Path file) throws UnusableException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new UnusableException("is larger than " + new ByteSize(MAX_BYTES));
            }
            return parse(bytes);
        } catch (IOException failure) {
            throw new UnusableException(Files.exists(file) ? "cannot be read: " + failure : "does not exist");
        }
    }

    /** PEM, a JWK or a JWK set. Keys of other kinds, and weak ones, are passed over. */
    static List<Key.Public> parse(byte[] text) throws UnusableException {
        List<Key.Public> keys;
        try {
            keys = PublicKeys.read(Content.of(text).text()).stream()
                    .filter(KeyText::isFit)
                    .toList();
        } catch (BuiltinException | EvaluationException malformed) {
            throw new UnusableException("holds no public key: " + malformed.getMessage());
        }
        if (keys.isEmpty()) {
            throw new UnusableException(
                    "holds no key of P-256, P-384, P-521, Ed25519, or RSA with " + MIN_RSA_BITS + " bits or more");
        }
        return keys;
    }

    private static boolean isFit(Key.Public key) {
        return switch (key) {
            case EcPublicKey ec -> ec.curve() != Curve.P224;
            case RsaPublicKey rsa -> rsa.modulus().bitLength() >= MIN_RSA_BITS;
            case Ed25519PublicKey _ -> true;
            case Key.X25519Public _, Key.DsaPublic _ -> false;
        };
    }
}
