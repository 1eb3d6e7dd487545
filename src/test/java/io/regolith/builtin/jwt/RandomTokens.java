package io.regolith.builtin.jwt;

import static io.regolith.testing.Differential.literal;
import static io.regolith.testing.Differential.pick;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.regolith.builtin.keys.Curve;
import io.regolith.builtin.keys.Encoded;
import io.regolith.builtin.keys.Hash;
import io.regolith.builtin.keys.Pem;
import io.regolith.builtin.keys.TestKey;
import io.regolith.builtin.x509.TestCertificate;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.interfaces.ECPrivateKey;
import java.security.interfaces.ECPublicKey;
import java.security.interfaces.RSAPrivateCrtKey;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.bouncycastle.util.BigIntegers;

/** Makes tokens and keys for one algorithm and key pair: mostly sound, and sometimes odd in one way. */
final class RandomTokens {
    static final String SECRET = "a shared secret";

    private final Random random;
    private final String algorithm;
    private final TestKey key;

    RandomTokens(Random random) {
        this.random = random;
        this.algorithm = pick(random, Algorithm.values()).name();
        this.key = switch (algorithm.substring(0, 2)) {
            case "RS", "PS" ->
                pick(random, TestKey.RSA, TestKey.RSA, TestKey.RSA_1025, TestKey.RSA_1025, TestKey.RSA_TOO_SHORT);
            case "ES" -> pick(random, TestKey.P256, TestKey.P256, TestKey.P384, TestKey.P521);
            default -> TestKey.ED25519;
        };
    }

    String algorithm() {
        return algorithm;
    }

    boolean usesSecret() {
        return algorithm.startsWith("HS");
    }

    String header() {
        String named = rarely()
                ? pick(random, "none", "", "HS256", "RS256", "Ed25519", "HMAC_WITH_SHA256", "rs256")
                : algorithm;
        String more = rarely()
                ? pick(
                        random,
                        "\"kid\":1",
                        "\"typ\":1",
                        "\"enc\":0",
                        "\"crit\":[]",
                        "\"crit\":[\"x\"]",
                        "\"crit\":[\"x\"],\"x\":1",
                        "\"crit\":[\"alg\",1,\"x\"],\"x\":1")
                : pick(
                        random,
                        "\"typ\":\"JWT\"",
                        "\"typ\":\"at+jwt\"",
                        "\"kid\":\"a\"",
                        "\"kid\":\"b\"",
                        "\"x\":\"<é>\"");
        return "{\"alg\":\"%s\",%s}".formatted(named, more);
    }

    String claims() {
        return rarely()
                ? pick(
                        random,
                        "",
                        "[]",
                        "text",
                        "{} {}",
                        "{\"exp\":\"1\"}",
                        "{\"nbf\":null}",
                        "{\"aud\":1}",
                        "{\"aud\":[]}",
                        "{\"aud\":\"\"}")
                : pick(
                        random,
                        "{}",
                        "{\"n\":1.50}",
                        "{\"iss\":\"me\"}",
                        "{\"aud\":\"us\"}",
                        "{\"aud\":[1,\"us\"]}",
                        "{\"exp\":1700000000}",
                        "{\"nbf\":1.7e9}",
                        "{\"exp\":1700000000.5,\"nbf\":0}");
    }

    String token() {
        String token = signed(header(), claims());
        if (rarely()) {
            token = signed(
                    header().replace("}", pick(random, ",\"cty\":\"JWT\"}", ",\"cty\":\"jwt\"}")),
                    pick(random, token, token, '"' + token + '"'));
        }
        return rarely()
                ? pick(
                        random,
                        token + "=",
                        token + "==",
                        token + "\n",
                        token + ".",
                        "e" + token,
                        token.substring(0, token.lastIndexOf('.') + 1))
                : token;
    }

    private String signed(String header, String payload) {
        String text = base64Url(header.getBytes(UTF_8)) + "." + base64Url(payload.getBytes(UTF_8));
        byte[] signature = signature(text.getBytes(UTF_8));
        return text + "." + base64Url(random.nextInt(4) == 0 ? Encoded.oftenDamaged(random, signature) : signature);
    }

    private byte[] signature(byte[] message) {
        if (algorithm.equals("EdDSA")) {
            return key.sign("Ed25519", message);
        }
        int bits = Integer.parseInt(algorithm.substring(2));
        return switch (algorithm.charAt(0)) {
            case 'H' -> Hash.valueOf("SHA" + bits).hmac(SECRET.getBytes(UTF_8), message);
            case 'R' -> key.sign("SHA" + bits + "withRSA", message);
            case 'P' -> key.signPss(bits, pick(random, bits / 8, bits / 8, 0, 20, 126 - bits / 8), message);
            default -> withHalvesPadded(key.sign("SHA" + bits + "withECDSAinP1363Format", message), rarely() ? 1 : 0);
        };
    }

    private static byte[] withHalvesPadded(byte[] signature, int zeros) {
        int half = signature.length / 2;
        return ByteBuffer.allocate(signature.length + 2 * zeros)
                .put(zeros, signature, 0, half)
                .put(half + 2 * zeros, signature, half, half)
                .array();
    }

    /** What a policy would trust: PEM, a JWK, or a set in which the key may stand beside another. */
    String trusted() {
        return switch (usesSecret() ? 2 : random.nextInt(5)) {
            case 0 ->
                Encoded.asSaved(
                        random, Encoded.pem("PUBLIC KEY", key.pair().getPublic().getEncoded()));
            case 1 ->
                Encoded.asSaved(random, Encoded.pem(Pem.CERTIFICATE, new TestCertificate("me", key).selfSigned()));
            case 2 -> jwk(rarely());
            default -> "{\"keys\":[%s,%s]}".formatted(new RandomTokens(random).jwk(false), jwk(false));
        };
    }

    String jwk(boolean withPrivateHalf) {
        Map<String, String> members = new LinkedHashMap<>();
        keyMembers(withPrivateHalf).forEach((name, value) -> members.put(name, literal(value)));
        if (random.nextBoolean()) {
            members.put("kid", literal(pick(random, "a", "b")));
        }
        if (random.nextInt(3) == 0) {
            members.put("alg", literal(pick(random, algorithm, algorithm, "RS256", "RSA-OAEP")));
        }
        if (random.nextInt(5) == 0) {
            spoil(members);
        }
        return members.entrySet().stream()
                .map(member -> literal(member.getKey()) + ":" + member.getValue())
                .collect(Collectors.joining(",", "{", "}"));
    }

    private void spoil(Map<String, String> members) {
        String name = pick(random, members.keySet().toArray(String[]::new));
        String certificate = "[\"" + Encoded.base64(new TestCertificate("me", TestKey.P256).selfSigned()) + "\"]";
        String junk = pick(random, "null", "1", "\"\"", "\"AQAB\"", "\"Ed448\"", "[]", "[\"sign\"]", certificate);
        switch (random.nextInt(5)) {
            case 0 -> members.remove(name);
            case 1 -> members.put(name, junk);
            case 2 -> members.put(pick(random, "use", "key_ops", "x5c", "x5t", "alg", "crv", "d", "other"), junk);
            case 3 ->
                members.compute(name, (_, value) -> value.replace('-', '+').replace('_', '/'));
            default ->
                members.compute(
                        name,
                        (_, value) -> value.replaceFirst(
                                pick(random, "(?=\"$)", "(?<=^\")"), pick(random, "=", "==", "AAAA")));
        }
    }

    private Map<String, String> keyMembers(boolean withPrivateHalf) {
        Map<String, String> members = new TreeMap<>();
        if (usesSecret()) {
            members.putAll(Map.of("kty", "oct", "k", base64Url(SECRET.getBytes(UTF_8))));
        } else if (key.pair().getPrivate() instanceof RSAPrivateCrtKey rsa) {
            members.putAll(Map.of("kty", "RSA", "n", number(rsa.getModulus()), "e", number(rsa.getPublicExponent())));
            members.putAll(Map.of(
                    "d", number(rsa.getPrivateExponent()), "p", number(rsa.getPrimeP()), "q", number(rsa.getPrimeQ())));
            members.putAll(Map.of(
                    "dp",
                    number(rsa.getPrimeExponentP()),
                    "dq",
                    number(rsa.getPrimeExponentQ()),
                    "qi",
                    number(rsa.getCrtCoefficient())));
        } else if (key.pair().getPublic() instanceof ECPublicKey ec) {
            Curve curve = Curve.valueOf(key.name());
            members.putAll(Map.of("kty", "EC", "crv", curve.nistName()));
            members.put("x", base64Url(curve.toBytes(ec.getW().getAffineX())));
            members.put("y", base64Url(curve.toBytes(ec.getW().getAffineY())));
            members.put("d", base64Url(curve.toBytes(((ECPrivateKey) key.pair().getPrivate()).getS())));
        } else {
            members.putAll(Map.of(
                    "kty",
                    "OKP",
                    "crv",
                    "Ed25519",
                    "x",
                    keyBytes(key.pair().getPublic().getEncoded()),
                    "d",
                    keyBytes(key.pair().getPrivate().getEncoded())));
        }
        if (!withPrivateHalf) {
            members.keySet().removeAll(Set.of("d", "p", "q", "dp", "dq", "qi"));
        }
        return members;
    }

    private static String keyBytes(byte[] encoded) {
        return base64Url(Arrays.copyOfRange(encoded, encoded.length - 32, encoded.length));
    }

    private static String number(BigInteger number) {
        return base64Url(BigIntegers.asUnsignedByteArray(number));
    }

    private static String base64Url(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }

    private boolean rarely() {
        return random.nextInt(10) == 0;
    }
}
