package io.regolith.builtin.x509;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.keys.Bytes;
import io.regolith.builtin.keys.Curve;
import io.regolith.builtin.keys.EcPrivateKey;
import io.regolith.builtin.keys.EcPublicKey;
import io.regolith.builtin.keys.Ed25519PrivateKey;
import io.regolith.builtin.keys.Ed25519PublicKey;
import io.regolith.builtin.keys.Key;
import io.regolith.builtin.keys.RsaPrivateKey;
import io.regolith.builtin.keys.RsaPublicKey;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.bouncycastle.util.BigIntegers;

/** Writes keys as Go's structs, or as JSON Web Keys. */
final class KeyJson {
    private KeyJson() {}

    static RegoValue struct(Key.Public key) {
        return switch (key) {
            case RsaPublicKey rsa -> fields(rsa).build();
            case EcPublicKey ec -> fields(ec).build();
            case Ed25519PublicKey ed25519 -> GoJson.bytes(ed25519.point());
            case Key.X25519Public _ -> RegoObject.EMPTY;
            case Key.DsaPublic dsa ->
                RegoObject.builder()
                        .put("P", RegoNumber.of(dsa.p()))
                        .put("Q", RegoNumber.of(dsa.q()))
                        .put("G", RegoNumber.of(dsa.g()))
                        .put("Y", RegoNumber.of(dsa.y()))
                        .build();
        };
    }

    static RegoValue struct(Key.Private key) {
        return switch (key) {
            case RsaPrivateKey rsa ->
                fields(rsa.publicKey())
                        .put("D", RegoNumber.of(rsa.exponent()))
                        .put("Primes", GoJson.array(rsa.primes(), RegoNumber::of))
                        .put("Precomputed", precomputed(rsa))
                        .build();
            case EcPrivateKey ec ->
                fields(ec.publicKey()).put("D", RegoNumber.of(ec.scalar())).build();
            case Ed25519PrivateKey ed25519 -> GoJson.bytes(ed25519.seedAndPoint());
            case Key.X25519Private _ -> RegoObject.EMPTY;
        };
    }

    static RegoValue jwk(Key.Private key) {
        return switch (key) {
            case RsaPrivateKey rsa -> jwk(rsa);
            case EcPrivateKey ec -> jwk(ec);
            case Ed25519PrivateKey pair ->
                octetKeyPair("Ed25519", pair.publicKey().point(), pair.seed());
            case Key.X25519Private pair ->
                octetKeyPair("X25519", pair.publicKey().point(), pair.scalar());
        };
    }

    private static RegoObject.Builder fields(RsaPublicKey key) {
        return RegoObject.builder().put("N", RegoNumber.of(key.modulus())).put("E", key.exponent());
    }

    private static RegoObject.Builder fields(EcPublicKey key) {
        return RegoObject.builder()
                .put("Curve", RegoObject.EMPTY)
                .put("X", RegoNumber.of(key.x()))
                .put("Y", RegoNumber.of(key.y()));
    }

    private static RegoValue precomputed(RsaPrivateKey key) {
        List<RegoValue> otherPrimes = new ArrayList<>();
        BigInteger product = key.p().multiply(key.q());
        for (BigInteger prime : key.primes().subList(2, key.primes().size())) {
            otherPrimes.add(RegoObject.builder()
                    .put("Exp", RegoNumber.of(key.exponentFor(prime)))
                    .put("Coeff", RegoNumber.of(product.modInverse(prime)))
                    .put("R", RegoNumber.of(product))
                    .build());
            product = product.multiply(prime);
        }
        RsaPrivateKey.Crt crt = key.crt();
        return RegoObject.builder()
                .put("Dp", RegoNumber.of(crt.dp()))
                .put("Dq", RegoNumber.of(crt.dq()))
                .put("Qinv", RegoNumber.of(crt.qInverse()))
                .put("CRTValues", RegoArray.copyOf(otherPrimes))
                .build();
    }

    private static RegoValue jwk(RsaPrivateKey key) {
        if (key.primes().size() > 2) {
            throw BuiltinException.failed("an RSA key with more than two primes cannot be written as a JWK");
        }
        RsaPrivateKey.Crt crt = key.crt();
        return RegoObject.builder()
                .put("kty", "RSA")
                .put("n", base64Url(key.publicKey().modulus()))
                .put("e", base64Url(BigInteger.valueOf(key.publicKey().exponent())))
                .put("d", base64Url(key.exponent()))
                .put("p", base64Url(key.p()))
                .put("q", base64Url(key.q()))
                .put("dp", base64Url(crt.dp()))
                .put("dq", base64Url(crt.dq()))
                .put("qi", base64Url(crt.qInverse()))
                .build();
    }

    private static RegoValue jwk(EcPrivateKey key) {
        Curve curve = key.publicKey().curve();
        if (curve == Curve.P224) {
            throw BuiltinException.failed("a JWK has no name for the curve P-224");
        }
        return RegoObject.builder()
                .put("kty", "EC")
                .put("crv", curve.nistName())
                .put("x", base64Url(curve.toBytes(key.publicKey().x())))
                .put("y", base64Url(curve.toBytes(key.publicKey().y())))
                .put("d", base64Url(curve.toBytes(key.scalar())))
                .build();
    }

    private static RegoValue octetKeyPair(String curve, Bytes point, Bytes secret) {
        return RegoObject.builder()
                .put("kty", "OKP")
                .put("crv", curve)
                .put("x", base64Url(point.toArray()))
                .put("d", base64Url(secret.toArray()))
                .build();
    }

    private static String base64Url(BigInteger number) {
        return base64Url(BigIntegers.asUnsignedByteArray(number));
    }

    private static String base64Url(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }
}
