package io.regolith.builtin.jwt;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.keys.Der;
import io.regolith.builtin.keys.Key;
import io.regolith.builtin.keys.Pem;
import io.regolith.builtin.keys.PublicKeyInfo;
import io.regolith.builtin.x509.Certificate;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import java.util.List;
import java.util.Optional;

/** Reads public keys in the forms in which people hand them around. */
public final class PublicKeys {
    private static final JsonReader JSON = new JsonReader(16);

    private PublicKeys() {}

    /**
     * The keys in PEM blocks, a JWK or a JWK set.
     *
     * @throws BuiltinException if the text is malformed, or holds a key that should have stayed secret
     */
    public static List<Key.Public> read(String text) {
        List<Pem> blocks = Pem.blocks(text);
        if (!blocks.isEmpty()) {
            return blocks.stream().flatMap(block -> inPem(block).stream()).toList();
        }
        try {
            return Jwk.allIn(JSON.read(text)).stream().map(PublicKeys::inJwk).toList();
        } catch (JsonException _) {
            throw BuiltinException.failed("the text is neither PEM nor JSON");
        }
    }

    /** Empty for a certificate whose kind of key is unknown. */
    static Optional<Key.Public> inPem(Pem block) {
        byte[] der = block.content().toArray();
        return switch (block.type()) {
            case Pem.CERTIFICATE -> Certificate.read(der).publicKey();
            case "PUBLIC KEY" -> Optional.of(PublicKeyInfo.read(Der.only(der)).readKey());
            default -> throw BuiltinException.failed("the key's PEM block must be a CERTIFICATE or a PUBLIC KEY");
        };
    }

    private static Key.Public inJwk(Jwk jwk) {
        if (jwk.key() instanceof Key.Public key) {
            return key;
        }
        throw BuiltinException.failed("the JWK must be a public key");
    }
}
