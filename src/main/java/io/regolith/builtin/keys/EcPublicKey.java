package io.regolith.builtin.keys;

import io.regolith.builtin.BuiltinException;
import java.math.BigInteger;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.bouncycastle.crypto.signers.ECDSASigner;
import org.bouncycastle.math.ec.ECPoint;

/** An ECDSA public key. Keep it for many signatures: the point caches the tables that verifying needs. */
public record EcPublicKey(Curve curve, ECPoint point) implements Key.Public {
    private static final int UNCOMPRESSED = 4;

    public static EcPublicKey of(Curve curve, BigInteger x, BigInteger y) {
        try {
            return new EcPublicKey(curve, curve.domain().getCurve().validatePoint(x, y));
        } catch (IllegalArgumentException _) {
            throw BuiltinException.failed("the public key is not a point of " + curve.nistName());
        }
    }

    static EcPublicKey ofUncompressed(Curve curve, byte[] encoded) {
        int size = curve.size();
        if (encoded.length != 1 + 2 * size || encoded[0] != UNCOMPRESSED) {
            throw BuiltinException.failed("the public key is not an uncompressed point of " + curve.nistName());
        }
        return of(curve, new BigInteger(1, encoded, 1, size), new BigInteger(1, encoded, 1 + size, size));
    }

    public BigInteger x() {
        return point.getAffineXCoord().toBigInteger();
    }

    public BigInteger y() {
        return point.getAffineYCoord().toBigInteger();
    }

    public boolean verifies(Hash hash, byte[] message, BigInteger r, BigInteger s) {
        var verifier = new ECDSASigner();
        verifier.init(false, new ECPublicKeyParameters(point, curve.domain()));
        return verifier.verifySignature(hash.digest(message), r, s);
    }
}
