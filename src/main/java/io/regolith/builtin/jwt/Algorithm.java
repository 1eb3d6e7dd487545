package io.regolith.builtin.jwt;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.keys.EcPrivateKey;
import io.regolith.builtin.keys.EcPublicKey;
import io.regolith.builtin.keys.Ed25519PrivateKey;
import io.regolith.builtin.keys.Ed25519PublicKey;
import io.regolith.builtin.keys.Hash;
import io.regolith.builtin.keys.Key;
import io.regolith.builtin.keys.RsaPrivateKey;
import io.regolith.builtin.keys.RsaPublicKey;
import java.math.BigInteger;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The JWS signature algorithms (RFC 7518, section 3, and RFC 8037). */
public enum Algorithm {
    HS256(Family.HMAC, Hash.SHA256, "HMAC_WITH_SHA256"),
    HS384(Family.HMAC, Hash.SHA384, "HMAC_WITH_SHA384"),
    HS512(Family.HMAC, Hash.SHA512, "HMAC_WITH_SHA512"),
    RS256(Family.PKCS1, Hash.SHA256, "RSA_PKCS1v15_WITH_SHA256"),
    RS384(Family.PKCS1, Hash.SHA384, "RSA_PKCS1v15_WITH_SHA384"),
    RS512(Family.PKCS1, Hash.SHA512, "RSA_PKCS1v15_WITH_SHA512"),
    PS256(Family.PSS, Hash.SHA256, "RSA_PSS_WITH_SHA256"),
    PS384(Family.PSS, Hash.SHA384, "RSA_PSS_WITH_SHA384"),
    PS512(Family.PSS, Hash.SHA512, "RSA_PSS_WITH_SHA512"),
    ES256(Family.ECDSA, Hash.SHA256, "ECDSA_WITH_P256_AND_SHA256"),
    ES384(Family.ECDSA, Hash.SHA384, "ECDSA_WITH_P384_AND_SHA384"),
    ES512(Family.ECDSA, Hash.SHA512, "ECDSA_WITH_P521_AND_SHA512"),
    EdDSA(Family.EDDSA, Hash.SHA512, "Ed25519");

    private enum Family {
        HMAC,
        PKCS1,
        PSS,
        ECDSA,
        EDDSA
    }

    private static final Map<String, Algorithm> BY_NAME = index(Algorithm::name);
    private static final Map<String, Algorithm> BY_ALIAS = index(algorithm -> algorithm.alias);

    private final Family family;
    private final Hash hash;

    /** Another name, which only {@code io.jwt.decode_verify} takes in a header. */
    private final String alias;

    Algorithm(Family family, Hash hash, String alias) {
        this.family = family;
        this.hash = hash;
        this.alias = alias;
    }

    private static Map<String, Algorithm> index(Function<Algorithm, String> name) {
        return Arrays.stream(values()).collect(Collectors.toUnmodifiableMap(name, algorithm -> algorithm));
    }

    public static Optional<Algorithm> named(String name) {
        return Optional.ofNullable(BY_NAME.get(name));
    }

    static Optional<Algorithm> namedOrAliased(String name) {
        return named(name).or(() -> Optional.ofNullable(BY_ALIAS.get(name)));
    }

    public boolean usesSecret() {
        return family == Family.HMAC;
    }

    /** As in OPA, an ECDSA key may be on any curve. */
    public byte[] sign(Key key, byte[] message) {
        return switch (key) {
            case Key.Secret secret
            when family == Family.HMAC -> hash.hmac(secret.bytes().toArray(), message);
            case RsaPrivateKey rsa when family == Family.PKCS1 -> rsa.signPkcs1(hash, message);
            case RsaPrivateKey rsa when family == Family.PSS -> rsa.signPss(hash, message);
            case EcPrivateKey ec when family == Family.ECDSA -> ec.sign(hash, message);
            case Ed25519PrivateKey ed25519 when family == Family.EDDSA -> ed25519.sign(message);
            default -> throw BuiltinException.failed("the key is not of the kind that signs " + this);
        };
    }

    /** Checks a signature in the form that the standard gives it. A private key stands for its public half. */
    public boolean verifies(Key key, byte[] message, byte[] signature) {
        return switch (key) {
            case Key.Private pair -> verifies(pair.publicKey(), message, signature);
            case RsaPublicKey rsa when family == Family.PSS -> rsa.verifiesPss(hash, message, signature);
            case EcPublicKey ec when signature.length != 2 * ec.curve().size() -> false;
            default -> verifiesAnyForm(key, message, signature);
        };
    }

    /** As {@code io.jwt.verify_*} checks: a PSS salt and ECDSA's numbers may be any length, and a private key fails. */
    boolean verifiesAnyForm(Key key, byte[] message, byte[] signature) {
        return switch (family) {
            case HMAC -> key instanceof Key.Secret && MessageDigest.isEqual(sign(key, message), signature);
            case PKCS1 -> key instanceof RsaPublicKey rsa && rsa.verifiesPkcs1(hash, message, signature);
            case PSS -> key instanceof RsaPublicKey rsa && rsa.verifiesPssWithAnySalt(hash, message, signature);
            case ECDSA -> key instanceof EcPublicKey ec && verifiesEcdsa(ec, message, signature);
            case EDDSA -> key instanceof Ed25519PublicKey ed25519 && ed25519.verifies(message, signature);
        };
    }

    private boolean verifiesEcdsa(EcPublicKey key, byte[] message, byte[] signature) {
        int half = signature.length / 2;
        var r = new BigInteger(1, signature, 0, half);
        var s = new BigInteger(1, signature, half, signature.length - half);
        return key.verifies(hash, message, r, s);
    }
}
