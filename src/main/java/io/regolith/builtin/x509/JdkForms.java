package io.regolith.builtin.x509;

import io.regolith.builtin.keys.Bytes;
import io.regolith.builtin.keys.Curve;
import io.regolith.builtin.keys.EcPrivateKey;
import io.regolith.builtin.keys.Ed25519PrivateKey;
import io.regolith.builtin.keys.Key;
import io.regolith.builtin.keys.RsaPrivateKey;
import java.io.ByteArrayInputStream;
import java.math.BigInteger;
import java.security.AlgorithmParameters;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.ECParameterSpec;
import java.security.spec.ECPrivateKeySpec;
import java.security.spec.EdECPrivateKeySpec;
import java.security.spec.KeySpec;
import java.security.spec.NamedParameterSpec;
import java.security.spec.RSAPrivateCrtKeySpec;
import java.security.spec.RSAPrivateKeySpec;
import java.security.spec.XECPrivateKeySpec;

/** Gives certificates and private keys the types that the JDK's TLS takes. */
public final class JdkForms {
    private JdkForms() {}

    public static X509Certificate certificate(Bytes der) throws CertificateException {
        return (X509Certificate)
                CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(der.toArray()));
    }

    /** Fails for a key that the JDK does not support, such as one on P-224. */
    public static PrivateKey privateKey(Key.Private key) throws GeneralSecurityException {
        return switch (key) {
            case RsaPrivateKey rsa -> make("RSA", specOf(rsa));
            case EcPrivateKey ec ->
                make(
                        "EC",
                        new ECPrivateKeySpec(ec.scalar(), specOf(ec.publicKey().curve())));
            case Ed25519PrivateKey ed25519 ->
                make(
                        "Ed25519",
                        new EdECPrivateKeySpec(
                                NamedParameterSpec.ED25519, ed25519.seed().toArray()));
            case Key.X25519Private x25519 ->
                make(
                        "X25519",
                        new XECPrivateKeySpec(
                                NamedParameterSpec.X25519, x25519.scalar().toArray()));
        };
    }

    private static PrivateKey make(String algorithm, KeySpec spec) throws GeneralSecurityException {
        return KeyFactory.getInstance(algorithm).generatePrivate(spec);
    }

    private static KeySpec specOf(RsaPrivateKey key) {
        BigInteger modulus = key.publicKey().modulus();
        if (key.primes().size() > 2) {
            return new RSAPrivateKeySpec(modulus, key.exponent());
        }
        RsaPrivateKey.Crt crt = key.crt();
        BigInteger publicExponent = BigInteger.valueOf(key.publicKey().exponent());
        return new RSAPrivateCrtKeySpec(
                modulus, publicExponent, key.exponent(), key.p(), key.q(), crt.dp(), crt.dq(), crt.qInverse());
    }

    private static ECParameterSpec specOf(Curve curve) throws GeneralSecurityException {
        AlgorithmParameters parameters = AlgorithmParameters.getInstance("EC");
        parameters.init(new ECGenParameterSpec("NIST " + curve.nistName()));
        return parameters.getParameterSpec(ECParameterSpec.class);
    }
}
