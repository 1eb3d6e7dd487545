package io.regolith.builtin.keys;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.SecureRandom;
import java.security.Signature;
import java.security.interfaces.RSAKey;
import java.security.spec.AlgorithmParameterSpec;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.MGF1ParameterSpec;
import java.security.spec.NamedParameterSpec;
import java.security.spec.PSSParameterSpec;
import java.security.spec.RSAKeyGenParameterSpec;
import org.jspecify.annotations.Nullable;

/** Key pairs that are the same in every run. The JDK makes and uses them, so they owe nothing to the code under test. */
public enum TestKey {
    RSA("RSA", new RSAKeyGenParameterSpec(2048, RSAKeyGenParameterSpec.F4)),
    /** One bit past a whole byte, where PSS's encoding is a byte shorter than the signature. */
    RSA_1025("RSA", new RSAKeyGenParameterSpec(1025, RSAKeyGenParameterSpec.F0)),
    RSA_TOO_SHORT("RSA", new RSAKeyGenParameterSpec(768, RSAKeyGenParameterSpec.F4)),
    P256("EC", new ECGenParameterSpec("secp256r1")),
    OTHER_P256("EC", new ECGenParameterSpec("secp256r1")),
    P384("EC", new ECGenParameterSpec("secp384r1")),
    P521("EC", new ECGenParameterSpec("secp521r1")),
    ED25519("Ed25519", NamedParameterSpec.ED25519),
    X25519("X25519", NamedParameterSpec.X25519);

    @SuppressWarnings("ImmutableEnumChecker") // A key pair does not change.
    private final KeyPair pair;

    private final String kind;

    TestKey(String kind, AlgorithmParameterSpec parameters) {
        this.kind = kind;
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance(kind);
            generator.initialize(parameters, seeded(name()));
            this.pair = generator.generateKeyPair();
        } catch (GeneralSecurityException unavailable) {
            throw new IllegalStateException(unavailable);
        }
    }

    public KeyPair pair() {
        return pair;
    }

    /** RSA, EC, Ed25519 or X25519. */
    public String kind() {
        return kind;
    }

    public byte[] sign(String algorithm, byte[] message) {
        return sign(algorithm, null, message);
    }

    /** Empty if the key is too short for the hash and the salt. */
    public byte[] signPss(int hashBits, int saltLength, byte[] message) {
        String hash = "SHA-" + hashBits;
        if (((RSAKey) pair.getPublic()).getModulus().bitLength() < hashBits + 8 * saltLength + 17) {
            return new byte[0];
        }
        return sign(
                "RSASSA-PSS", new PSSParameterSpec(hash, "MGF1", new MGF1ParameterSpec(hash), saltLength, 1), message);
    }

    private byte[] sign(String algorithm, @Nullable AlgorithmParameterSpec parameters, byte[] message) {
        try {
            Signature signer = Signature.getInstance(algorithm);
            if (parameters != null) {
                signer.setParameter(parameters);
            }
            signer.initSign(pair.getPrivate(), seeded(algorithm));
            signer.update(message);
            return signer.sign();
        } catch (GeneralSecurityException refused) {
            throw new IllegalStateException(refused);
        }
    }

    private static SecureRandom seeded(String seed) throws GeneralSecurityException {
        SecureRandom random = SecureRandom.getInstance("SHA1PRNG");
        random.setSeed(seed.getBytes(StandardCharsets.UTF_8));
        return random;
    }
}
