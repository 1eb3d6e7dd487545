package io.regolith.builtin.keys;

import io.regolith.builtin.BuiltinException;
import java.math.BigInteger;
import java.util.List;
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

    /** Checks a signature whose two numbers are an ASN.1 sequence. */
    public boolean verifiesDer(Hash hash, byte[] message, byte[] signature) {
        try {
            List<BigInteger> numbers = Der.only(signature).sequence().remaining(Der::integer);
            return numbers.size() == 2 && verifies(hash, message, numbers.get(0), numbers.get(1));
        } catch (BuiltinException _) {
            return false;
        }
    }

    public boolean verifies(Hash hash, byte[] message, BigInteger r, BigInteger s) {
        var verifier = new ECDSASigner();
        verifier.init(false, new ECPublicKeyParameters(point, curve.domain()));
        return verifier.verifySignature(hash.digest(message), r, s);
    }
}
