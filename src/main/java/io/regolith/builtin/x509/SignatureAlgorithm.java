package io.regolith.builtin.x509;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.keys.AlgorithmId;
import io.regolith.builtin.keys.Der;
import io.regolith.builtin.keys.DerReader;
import io.regolith.builtin.keys.EcPublicKey;
import io.regolith.builtin.keys.Ed25519PublicKey;
import io.regolith.builtin.keys.Hash;
import io.regolith.builtin.keys.Key;
import io.regolith.builtin.keys.RsaPublicKey;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The signature algorithms that Go knows, with its numbers for them. */
enum SignatureAlgorithm {
    UNKNOWN(0),
    MD5_RSA(2, "1.2.840.113549.1.1.4"),
    SHA1_RSA(3, "1.2.840.113549.1.1.5", "1.3.14.3.2.29"),
    SHA256_RSA(4, "1.2.840.113549.1.1.11"),
    SHA384_RSA(5, "1.2.840.113549.1.1.12"),
    SHA512_RSA(6, "1.2.840.113549.1.1.13"),
    SHA1_DSA(7, "1.2.840.10040.4.3"),
    SHA256_DSA(8, "2.16.840.1.101.3.4.3.2"),
    SHA1_ECDSA(9, "1.2.840.10045.4.1"),
    SHA256_ECDSA(10, "1.2.840.10045.4.3.2"),
    SHA384_ECDSA(11, "1.2.840.10045.4.3.3"),
    SHA512_ECDSA(12, "1.2.840.10045.4.3.4"),
    SHA256_PSS(13),
    SHA384_PSS(14),
    SHA512_PSS(15),
    ED25519(16, AlgorithmId.ED25519);

    private static final String PSS = "1.2.840.113549.1.1.10";
    private static final String MGF1 = "1.2.840.113549.1.1.8";

    private final int number;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> oids;

    SignatureAlgorithm(int number, String... oids) {
        this.number = number;
        this.oids = List.of(oids);
    }

    static SignatureAlgorithm of(AlgorithmId id) {
        if (id.oid().equals(PSS)) {
            try {
                return ofPss(id.requireParameters().sequence());
            } catch (BuiltinException _) {
                return UNKNOWN;
            }
        }
        return Arrays.stream(values())
                .filter(each -> each.oids.contains(id.oid()) && (each != ED25519 || id.parameters() == null))
                .findFirst()
                .orElse(UNKNOWN);
    }

    /** Go knows PSS only with one hash throughout, and a salt of that hash's length. */
    private static SignatureAlgorithm ofPss(DerReader parameters) {
        AlgorithmId hash = AlgorithmId.read(explicit(parameters.next(), 0));
        AlgorithmId mask = AlgorithmId.read(explicit(parameters.next(), 1));
        long saltLength = explicit(parameters.next(), 2).longValue();
        long trailer = parameters
                .nextIf(Der.CONSTRUCTED_CONTEXT + 3)
                .map(field -> field.children().next().longValue())
                .orElse(1L);
        AlgorithmId maskHash = AlgorithmId.read(mask.requireParameters());
        Predicate<Hash> used = each -> names(hash, each) && names(maskHash, each) && saltLength == each.length();
        if (!mask.oid().equals(MGF1) || trailer != 1) {
            return UNKNOWN;
        }
        if (used.test(Hash.SHA256)) {
            return SHA256_PSS;
        }
        if (used.test(Hash.SHA384)) {
            return SHA384_PSS;
        }
        return used.test(Hash.SHA512) ? SHA512_PSS : UNKNOWN;
    }

    private static Der explicit(Der field, int number) {
        return field.expect(Der.CONSTRUCTED_CONTEXT + number).children().next();
    }

    private static boolean names(AlgorithmId id, Hash hash) {
        return id.oid().equals(hash.oid())
                && (id.parameters() == null || id.parameters().isNull());
    }

    int number() {
        return number;
    }

    /** A signature by MD5, SHA-1 or DSA never counts. */
    boolean verifies(Key.@Nullable Public key, byte[] message, byte[] signature) {
        return switch (this) {
            case SHA256_RSA, SHA384_RSA, SHA512_RSA ->
                key instanceof RsaPublicKey rsa && rsa.verifiesPkcs1(hash(), message, signature);
            case SHA256_PSS, SHA384_PSS, SHA512_PSS ->
                key instanceof RsaPublicKey rsa && rsa.verifiesPss(hash(), message, signature);
            case SHA256_ECDSA, SHA384_ECDSA, SHA512_ECDSA ->
                key instanceof EcPublicKey ec && ec.verifiesDer(hash(), message, signature);
            case ED25519 -> key instanceof Ed25519PublicKey ed25519 && ed25519.verifies(message, signature);
            case UNKNOWN, MD5_RSA, SHA1_RSA, SHA1_DSA, SHA256_DSA, SHA1_ECDSA -> false;
        };
    }

    private Hash hash() {
        return switch (this) {
            case SHA384_RSA, SHA384_PSS, SHA384_ECDSA -> Hash.SHA384;
            case SHA512_RSA, SHA512_PSS, SHA512_ECDSA -> Hash.SHA512;
            default -> Hash.SHA256;
        };
    }
}
