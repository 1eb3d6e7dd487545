package io.regolith.builtin.keys;

import io.regolith.builtin.BuiltinException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.Arrays;
import org.bouncycastle.asn1.ASN1Encoding;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.DigestInfo;
import org.bouncycastle.crypto.InvalidCipherTextException;
import org.bouncycastle.crypto.RuntimeCryptoException;
import org.bouncycastle.crypto.encodings.PKCS1Encoding;
import org.bouncycastle.crypto.engines.RSAEngine;
import org.bouncycastle.crypto.generators.MGF1BytesGenerator;
import org.bouncycastle.crypto.params.MGFParameters;
import org.bouncycastle.crypto.params.RSAKeyParameters;
import org.bouncycastle.crypto.signers.PSSSigner;
import org.bouncycastle.util.BigIntegers;

/** An RSA public key. As in Go, one that is too short or unsound can be read but verifies nothing. */
public record RsaPublicKey(BigInteger modulus, long exponent) implements Key.Public {
    static final int MIN_BITS = 1024;

    public RsaPublicKey {
        if (modulus.signum() <= 0 || exponent <= 0) {
            throw BuiltinException.failed("an RSA key's modulus and exponent must be positive");
        }
    }

    /** Checks a PKCS #1 v1.5 signature. Only the one right encoding of the digest counts. */
    public boolean verifiesPkcs1(Hash hash, byte[] message, byte[] signature) {
        if (!canVerify(signature)) {
            return false;
        }
        var padding = new PKCS1Encoding(new RSAEngine());
        padding.init(false, parameters());
        try {
            return Arrays.equals(padding.processBlock(signature, 0, signature.length), digestInfo(hash, message));
        } catch (InvalidCipherTextException | RuntimeCryptoException _) {
            return false;
        }
    }

    /** Checks a PSS signature whose salt is as long as the digest. */
    public boolean verifiesPss(Hash hash, byte[] message, byte[] signature) {
        return canVerify(signature) && verifiesPss(hash, hash.length(), message, signature);
    }

    public boolean verifiesPssWithAnySalt(Hash hash, byte[] message, byte[] signature) {
        return canVerify(signature) && verifiesPss(hash, saltLength(hash, signature), message, signature);
    }

    private boolean verifiesPss(Hash hash, int saltLength, byte[] message, byte[] signature) {
        if (!fitsPss(hash, saltLength)) {
            return false;
        }
        var verifier = new PSSSigner(new RSAEngine(), SigningDigests.of(hash), saltLength);
        verifier.init(false, parameters());
        verifier.update(message, 0, message.length);
        return verifier.verifySignature(signature);
    }

    /** What follows the zeros and the separator in the signature's data block (RFC 8017, 9.1.2). Nothing is checked. */
    private int saltLength(Hash hash, byte[] signature) {
        BigInteger encoded = new BigInteger(1, signature).modPow(BigInteger.valueOf(exponent), modulus);
        byte[] bytes = BigIntegers.asUnsignedByteArray(signature.length, encoded);
        int digestStart = bytes.length - 1 - hash.length();
        var mask = new byte[pssLength() - 1 - hash.length()];
        var generator = new MGF1BytesGenerator(SigningDigests.of(hash));
        generator.init(new MGFParameters(bytes, digestStart, hash.length()));
        generator.generateBytes(mask, 0, mask.length);

        int trailerBits = (hash.length() + 1) * Byte.SIZE;
        BigInteger block = encoded.shiftRight(trailerBits)
                .xor(new BigInteger(1, mask))
                .mod(BigInteger.ONE.shiftLeft(modulus.bitLength() - 1 - trailerBits));
        return block.bitLength() / Byte.SIZE;
    }

    boolean fitsPss(Hash hash, int saltLength) {
        return hash.length() + saltLength + 2 <= pssLength();
    }

    private int pssLength() {
        return Math.ceilDiv(modulus.bitLength() - 1, Byte.SIZE);
    }

    boolean isSound() {
        return modulus.testBit(0) && exponent % 2 == 1 && exponent > 1 && exponent <= Integer.MAX_VALUE;
    }

    private boolean canVerify(byte[] signature) {
        return isSound()
                && modulus.bitLength() >= MIN_BITS
                && signature.length == BigIntegers.getUnsignedByteLength(modulus);
    }

    /** Marked internal to skip Bouncy Castle's primality test of the modulus, which takes milliseconds. */
    private RSAKeyParameters parameters() {
        return new RSAKeyParameters(false, modulus, BigInteger.valueOf(exponent), true);
    }

    static byte[] digestInfo(Hash hash, byte[] message) {
        var algorithm = new AlgorithmIdentifier(new ASN1ObjectIdentifier(hash.oid()), DERNull.INSTANCE);
        try {
            return new DigestInfo(algorithm, hash.digest(message)).getEncoded(ASN1Encoding.DER);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }
}
