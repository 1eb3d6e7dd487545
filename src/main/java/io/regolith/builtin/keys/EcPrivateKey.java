package io.regolith.builtin.keys;

import io.regolith.builtin.BuiltinException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import org.bouncycastle.crypto.params.ECPrivateKeyParameters;
import org.bouncycastle.crypto.signers.ECDSASigner;
import org.bouncycastle.crypto.signers.HMacDSAKCalculator;
import org.bouncycastle.math.ec.ECPoint;
import org.bouncycastle.math.ec.FixedPointCombMultiplier;

/** An ECDSA private key. */
public record EcPrivateKey(EcPublicKey publicKey, BigInteger scalar) implements Key.Private {
    static EcPrivateKey of(Curve curve, BigInteger scalar) {
        requireInRange(curve, scalar);
        ECPoint point = new FixedPointCombMultiplier().multiply(curve.domain().getG(), scalar);
        return new EcPrivateKey(new EcPublicKey(curve, point.normalize()), scalar);
    }

    /** The signature's two numbers, side by side. The nonce is RFC 6979's, so a replay signs alike. */
    public byte[] sign(Hash hash, byte[] message) {
        Curve curve = publicKey.curve();
        requireInRange(curve, scalar);
        var signer = new ECDSASigner(new HMacDSAKCalculator(SigningDigests.of(hash)));
        signer.init(true, new ECPrivateKeyParameters(scalar, curve.domain()));
        BigInteger[] numbers = signer.generateSignature(hash.digest(message));
        return ByteBuffer.allocate(2 * curve.size())
                .put(curve.toBytes(numbers[0]))
                .put(curve.toBytes(numbers[1]))
                .array();
    }

    private static void requireInRange(Curve curve, BigInteger scalar) {
        if (scalar.signum() == 0 || scalar.compareTo(curve.domain().getN()) >= 0) {
            throw BuiltinException.failed("the private key is out of range for " + curve.nistName());
        }
    }

    @Override
    public String toString() {
        return "the private key of " + publicKey;
    }
}
