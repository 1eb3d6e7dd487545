package io.regolith.builtin.keys;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.EvaluationException;
import java.math.BigInteger;
import org.bouncycastle.math.ec.rfc7748.X25519;

/** A key of any kind that OPA reads. Keys compare by value, and none prints its secret. */
public sealed interface Key permits Key.Public, Key.Private, Key.Secret {
    /** The size of the largest RSA keys in use. Arithmetic on a number, and printing it, grow faster than its size. */
    int MAX_BITS = 16_384;

    static BigInteger requireBounded(BigInteger number) {
        if (number.bitLength() > MAX_BITS) {
            throw new EvaluationException(
                    ErrorCode.LIMIT, "a number in a key or certificate passes the limit of " + MAX_BITS + " bits");
        }
        return number;
    }

    /** The half of a key pair that verifies. */
    sealed interface Public extends Key permits RsaPublicKey, EcPublicKey, Ed25519PublicKey, X25519Public, DsaPublic {}

    /** The half of a key pair that signs. */
    sealed interface Private extends Key permits RsaPrivateKey, EcPrivateKey, Ed25519PrivateKey, X25519Private {
        Public publicKey();
    }

    /** A key for HMAC. */
    record Secret(Bytes bytes) implements Key {}

    /** Read but never used: it agrees on secrets, and cannot verify. */
    record X25519Public(Bytes point) implements Public {
        public X25519Public {
            requireLength("an X25519 public key", point, X25519.POINT_SIZE);
        }
    }

    /** Read but never used: it agrees on secrets, and cannot sign. */
    record X25519Private(Bytes scalar) implements Private {
        public X25519Private {
            requireLength("an X25519 private key", scalar, X25519.SCALAR_SIZE);
        }

        @Override
        public X25519Public publicKey() {
            var point = new byte[X25519.POINT_SIZE];
            X25519.generatePublicKey(scalar.toArray(), 0, point, 0);
            return new X25519Public(Bytes.wrap(point));
        }
    }

    /** Read but never used: Go verifies no DSA signature. */
    record DsaPublic(BigInteger p, BigInteger q, BigInteger g, BigInteger y) implements Public {
        public DsaPublic {
            if (p.min(q).min(g).min(y).signum() <= 0) {
                throw BuiltinException.failed("a DSA key's numbers must be positive");
            }
        }
    }

    static void requireLength(String what, Bytes bytes, int length) {
        if (bytes.length() != length) {
            throw BuiltinException.failed("%s must have %d bytes, not %d".formatted(what, length, bytes.length()));
        }
    }
}
