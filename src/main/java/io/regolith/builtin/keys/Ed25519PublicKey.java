package io.regolith.builtin.keys;

import org.bouncycastle.math.ec.rfc8032.Ed25519;

/** An Ed25519 public key. As in Go, bytes that are no point of the curve make a key that verifies nothing. */
public record Ed25519PublicKey(Bytes point) implements Key.Public {
    public Ed25519PublicKey {
        Key.requireLength("an Ed25519 public key", point, Ed25519.PUBLIC_KEY_SIZE);
    }

    public boolean verifies(byte[] message, byte[] signature) {
        return signature.length == Ed25519.SIGNATURE_SIZE
                && Ed25519.verify(signature, 0, point.toArray(), 0, message, 0, message.length);
    }
}
