package io.regolith.builtin.keys;

import static java.math.BigInteger.ONE;

import io.regolith.builtin.BuiltinException;
import java.math.BigInteger;
import java.util.List;
import org.bouncycastle.crypto.CryptoException;
import org.bouncycastle.crypto.InvalidCipherTextException;
import org.bouncycastle.crypto.encodings.PKCS1Encoding;
import org.bouncycastle.crypto.engines.RSABlindedEngine;
import org.bouncycastle.crypto.params.RSAKeyParameters;
import org.bouncycastle.crypto.params.RSAPrivateCrtKeyParameters;
import org.bouncycastle.crypto.signers.PSSSigner;
import org.jspecify.annotations.Nullable;

/**
 * An RSA private key, which may not be {@linkplain #requireConsistent consistent}.
 *
 * @param primes two or more
 * @param stated the values for the Chinese remainder theorem, if the key came with them
 */
public record RsaPrivateKey(
        RsaPublicKey publicKey,
        BigInteger exponent,
        List<BigInteger> primes,
        @Nullable Crt stated) implements Key.Private {
    /** FIPS 186-5, A.1.3: primes that agree in this many leading bits are easily found. */
    private static final int SHARED_PRIME_BITS = 100;

    /** The exponents and coefficient by which the first two primes sign. */
    public record Crt(BigInteger dp, BigInteger dq, BigInteger qInverse) {
        @Override
        public String toString() {
            return "CRT values";
        }
    }

    public Crt crt() {
        return new Crt(exponentFor(p()), exponentFor(q()), q().modInverse(p()));
    }

    public BigInteger exponentFor(BigInteger prime) {
        return exponent.mod(prime.subtract(ONE));
    }

    /** Refuses the keys that Go refuses. Like Go, it checks little of a key with more than two primes. */
    RsaPrivateKey requireConsistent() {
        boolean consistent = publicKey.isSound()
                && exponent.compareTo(publicKey.modulus()) < 0
                && hasCoprimeFactors()
                && (primes.size() > 2 || hasSoundPrimePair());
        if (!consistent) {
            throw BuiltinException.failed("the RSA private key's numbers do not agree with one another");
        }
        return this;
    }

    private boolean hasCoprimeFactors() {
        BigInteger product = ONE;
        for (BigInteger prime : primes) {
            if (prime.compareTo(ONE) <= 0 || !product.gcd(prime).equals(ONE)) {
                return false;
            }
            product = Key.requireBounded(product.multiply(prime));
        }
        return true;
    }

    private boolean hasSoundPrimePair() {
        int halfBits = publicKey.modulus().bitLength() / 2;
        return p().multiply(q()).equals(publicKey.modulus())
                && exponentsCancelFor(p())
                && exponentsCancelFor(q())
                && (stated == null || stated.equals(crt()))
                && p().subtract(q()).abs().bitLength() > halfBits - SHARED_PRIME_BITS
                && exponent.bitLength() > halfBits;
    }

    private boolean exponentsCancelFor(BigInteger prime) {
        return exponent.multiply(BigInteger.valueOf(publicKey.exponent()))
                .mod(prime.subtract(ONE))
                .equals(ONE);
    }

    public byte[] signPkcs1(Hash hash, byte[] message) {
        var padding = new PKCS1Encoding(new RSABlindedEngine());
        padding.init(true, parameters());
        byte[] digestInfo = RsaPublicKey.digestInfo(hash, message);
        try {
            return padding.processBlock(digestInfo, 0, digestInfo.length);
        } catch (InvalidCipherTextException | IllegalStateException _) {
            throw cannotSign();
        }
    }

    /** The salt comes from the key and the message, so a replay signs alike. RFC 8017, 8.1, allows that. */
    public byte[] signPss(Hash hash, byte[] message) {
        if (!publicKey.fitsPss(hash, hash.length())) {
            throw BuiltinException.failed("the RSA key is too short for PSS with " + hash);
        }
        byte[] salt = hash.hmac(exponent.toByteArray(), message);
        var signer = new PSSSigner(new RSABlindedEngine(), SigningDigests.of(hash), salt);
        signer.init(true, parameters());
        signer.update(message, 0, message.length);
        try {
            return signer.generateSignature();
        } catch (CryptoException | IllegalStateException _) {
            throw cannotSign();
        }
    }

    /** Bouncy Castle checks each signature that it makes, which fails if a factor is not really prime. */
    private static BuiltinException cannotSign() {
        return BuiltinException.failed("the RSA private key makes signatures that do not verify");
    }

    private RSAKeyParameters parameters() {
        requireConsistent();
        BigInteger modulus = publicKey.modulus();
        if (modulus.bitLength() < RsaPublicKey.MIN_BITS) {
            throw BuiltinException.failed("an RSA key must have at least " + RsaPublicKey.MIN_BITS + " bits to sign");
        }
        if (primes.size() > 2) {
            return new RSAKeyParameters(true, modulus, exponent, true);
        }
        Crt crt = crt();
        BigInteger publicExponent = BigInteger.valueOf(publicKey.exponent());
        return new RSAPrivateCrtKeyParameters(
                modulus, publicExponent, exponent, p(), q(), crt.dp(), crt.dq(), crt.qInverse(), true);
    }

    public BigInteger p() {
        return primes.get(0);
    }

    public BigInteger q() {
        return primes.get(1);
    }

    @Override
    public String toString() {
        return "the private key of " + publicKey;
    }
}
