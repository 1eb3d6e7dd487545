package io.regolith.opabundle;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.EvaluationException;
import io.regolith.builtin.jwt.Algorithm;
import io.regolith.builtin.jwt.PublicKeys;
import io.regolith.builtin.keys.Bytes;
import io.regolith.builtin.keys.Key;
import io.regolith.builtin.keys.Pem;
import io.regolith.builtin.keys.PrivateKeys;
import io.regolith.settings.Format;
import java.nio.charset.StandardCharsets;
import java.util.NoSuchElementException;
import java.util.Optional;

/**
 * A key that signs or verifies bundles. It fixes the algorithm, whatever a signature claims.
 *
 * @param scope what a signature must name as its scope, or empty
 */
public record BundleKey(String id, Algorithm algorithm, Key key, String scope) {
    /**
     * Reads a key as OPA does, and refuses as a {@link Format} does.
     *
     * @param text the secret for HMAC, or else PEM: a public key, a certificate or a private key
     */
    public static BundleKey parse(String id, Algorithm algorithm, String text, String scope) {
        if (algorithm.usesSecret()) {
            if (text.contains(Pem.BEGIN)) {
                throw Format.mustBe("a shared secret for " + algorithm + ", and not PEM");
            }
            return new BundleKey(
                    id, algorithm, new Key.Secret(Bytes.wrap(text.getBytes(StandardCharsets.UTF_8))), scope);
        }
        try {
            Optional<Key> pair = Pem.blocks(text).stream()
                    .<Key>flatMap(block -> PrivateKeys.read(block).stream())
                    .findFirst();
            return new BundleKey(
                    id, algorithm, pair.orElseGet(() -> PublicKeys.read(text).getFirst()), scope);
        } catch (BuiltinException | EvaluationException | NoSuchElementException _) {
            throw Format.mustBe("a key or a certificate in PEM, without a passphrase");
        }
    }

    /** False for a public key, and for a key of another kind than the algorithm needs. */
    public boolean canSign() {
        try {
            return algorithm.sign(key, new byte[0]).length > 0;
        } catch (BuiltinException _) {
            return false;
        }
    }
}
