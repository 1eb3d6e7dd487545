package io.regolith.builtin.jwt;

import io.regolith.builtin.Budget;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.encoding.GoBase64;
import io.regolith.builtin.keys.Bytes;
import io.regolith.builtin.keys.Curve;
import io.regolith.builtin.keys.EcPrivateKey;
import io.regolith.builtin.keys.EcPublicKey;
import io.regolith.builtin.keys.Ed25519PrivateKey;
import io.regolith.builtin.keys.Ed25519PublicKey;
import io.regolith.builtin.keys.Key;
import io.regolith.builtin.keys.RsaPrivateKey;
import io.regolith.builtin.keys.RsaPublicKey;
import io.regolith.builtin.x509.Certificate;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A JSON Web Key, checked as OPA checks it. Nimbus is not used because it refuses keys that OPA takes, such as one
 * whose {@code use} and {@code key_ops} disagree, and takes some that OPA refuses.
 */
final class Jwk {
    private static final int MAX_KEYS = 1000;
    private static final int MAX_CERTIFICATES = 10;

    /** A key may be meant for these, and so be of no use for tokens, without being an error. */
    private static final Set<String> OTHER_ALGORITHMS = Set.of("""
            none Ed25519 ES256K dir RSA1_5 RSA-OAEP RSA-OAEP-256 RSA-OAEP-384 RSA-OAEP-512
            A128KW A192KW A256KW A128GCMKW A192GCMKW A256GCMKW ECDH-ES ECDH-ES+A128KW ECDH-ES+A192KW ECDH-ES+A256KW
            PBES2-HS256+A128KW PBES2-HS384+A192KW PBES2-HS512+A256KW
            A128GCM A192GCM A256GCM A128CBC-HS256 A192CBC-HS384 A256CBC-HS512""".split("\\s"));

    private static final Set<String> OTHER_CURVES = Set.of("Ed448", "X448", "P-256", "P-384", "P-521");
    private static final Pattern WHITESPACE = Pattern.compile("\\s");

    private final RegoObject members;

    /** Absent if the JWK is well formed but makes no key, which is an error only when the key is needed. */
    private final @Nullable Key key;

    private Jwk(RegoValue json) {
        if (!(json instanceof RegoObject object)) {
            throw BuiltinException.failed("a JWK must be a JSON object");
        }
        members = object;
        checkDescription();
        key = switch (text("kty")) {
            case "RSA" -> readRsa();
            case "EC" -> readEc();
            case "OKP" -> readOctetKeyPair();
            case "oct" -> new Key.Secret(requiredBytes("k"));
            default -> throw malformed("kty", "must be RSA, EC, OKP or oct");
        };
    }

    /** Reads one key or a set of them. */
    static List<Jwk> readAll(String json, Budget budget) {
        return allIn(Token.json("key", json, budget));
    }

    static List<Jwk> allIn(RegoValue document) {
        return switch (document.get(RegoString.of("keys"))) {
            case null -> List.of(new Jwk(document));
            case RegoArray keys
            when keys.size() <= MAX_KEYS -> keys.values().stream().map(Jwk::new).toList();
            default -> throw BuiltinException.failed("a JWK set's \"keys\" must be an array of at most " + MAX_KEYS);
        };
    }

    String id() {
        return text("kid");
    }

    /** The one algorithm that the key is for, or the empty string. */
    String algorithm() {
        return text("alg");
    }

    Key key() {
        if (key == null) {
            throw BuiltinException.failed(
                    "the JWK lacks its primes, has halves that differ, or is on a curve that is not supported");
        }
        return key;
    }

    /** The members that say what the key is for and where it came from. They restrict nothing. */
    private void checkDescription() {
        List.of("kid", "use", "x5t", "x5t#S256", "x5u").forEach(this::text);
        if (has("alg") && Algorithm.named(algorithm()).isEmpty() && !OTHER_ALGORITHMS.contains(algorithm())) {
            throw malformed("alg", "is not a known algorithm");
        }
        if (!(members.get("key_ops") instanceof RegoNull)) {
            texts("key_ops");
        }
        List<String> certificates = texts("x5c");
        if (certificates.size() > MAX_CERTIFICATES) {
            throw malformed("x5c", "has more than " + MAX_CERTIFICATES + " certificates");
        }
        certificates.forEach(base64 -> Certificate.read(
                GoBase64.STANDARD.decode(WHITESPACE.matcher(base64).replaceAll(""))));
    }

    private @Nullable Key readRsa() {
        BigInteger exponent = number("e");
        if (!exponent.testBit(0) || exponent.bitLength() >= Long.SIZE) {
            throw malformed("e", "must be an odd number of at most 63 bits");
        }
        var publicKey = new RsaPublicKey(number("n"), exponent.longValue());
        if (!has("d")) {
            return publicKey;
        }
        requiredBytes("d");
        List<BigInteger> primes = List.of(number("p"), number("q"));
        var crt = new RsaPrivateKey.Crt(number("dp"), number("dq"), number("qi"));
        if (!has("p") || !has("q")) {
            return null;
        }
        return new RsaPrivateKey(publicKey, number("d"), primes, has("dp") && has("dq") && has("qi") ? crt : null);
    }

    private Key readEc() {
        Curve curve =
                switch (text("crv")) {
                    case "P-256" -> Curve.P256;
                    case "P-384" -> Curve.P384;
                    case "P-521" -> Curve.P521;
                    default -> throw malformed("crv", "must be P-256, P-384 or P-521");
                };
        EcPublicKey publicKey = EcPublicKey.of(curve, numberOn(curve, "x"), numberOn(curve, "y"));
        return has("d") ? new EcPrivateKey(publicKey, numberOn(curve, "d")) : publicKey;
    }

    private @Nullable Key readOctetKeyPair() {
        Bytes point = requiredBytes("x");
        Bytes secret = has("d") ? requiredBytes("d") : null;
        return switch (text("crv")) {
            case "Ed25519" -> {
                var publicKey = new Ed25519PublicKey(point);
                if (secret == null) {
                    yield publicKey;
                }
                var privateKey = new Ed25519PrivateKey(secret);
                yield privateKey.publicKey().equals(publicKey) ? privateKey : null;
            }
            case "X25519" -> {
                var publicKey = new Key.X25519Public(point);
                yield secret == null ? publicKey : new Key.X25519Private(secret);
            }
            case String curve when OTHER_CURVES.contains(curve) -> null;
            default -> throw malformed("crv", "is not a known curve");
        };
    }

    private boolean has(String name) {
        return members.get(name) != null;
    }

    private BigInteger numberOn(Curve curve, String name) {
        Key.requireLength("the JWK's \"" + name + "\"", bytes(name), curve.size());
        return number(name);
    }

    private BigInteger number(String name) {
        return Key.requireBounded(new BigInteger(1, bytes(name).toArray()));
    }

    private Bytes requiredBytes(String name) {
        Bytes bytes = bytes(name);
        if (bytes.isEmpty()) {
            throw malformed(name, "is missing or empty");
        }
        return bytes;
    }

    /** Either alphabet of base64 will do, with or without padding. */
    private Bytes bytes(String name) {
        String text = text(name);
        List<GoBase64> alphabets = text.endsWith("=")
                ? List.of(GoBase64.URL, GoBase64.STANDARD)
                : List.of(GoBase64.URL_UNPADDED, GoBase64.STANDARD_UNPADDED);
        return alphabets.stream()
                .flatMap(alphabet -> alphabet.tryDecode(text).stream())
                .findFirst()
                .map(Bytes::wrap)
                .orElseThrow(() -> malformed(name, "is not base64"));
    }

    private String text(String name) {
        return text(name, members.get(name));
    }

    private List<String> texts(String name) {
        return switch (members.get(name)) {
            case null -> List.of();
            case RegoArray elements ->
                elements.values().stream().map(element -> text(name, element)).toList();
            default -> throw malformed(name, "must be an array");
        };
    }

    private static String text(String name, @Nullable RegoValue value) {
        return switch (value) {
            case null -> "";
            case RegoNull _ -> "";
            case RegoString text -> text.value();
            default -> throw malformed(name, "must hold text");
        };
    }

    private static BuiltinException malformed(String name, String problem) {
        return BuiltinException.failed("the JWK's \"" + name + "\" " + problem);
    }
}
