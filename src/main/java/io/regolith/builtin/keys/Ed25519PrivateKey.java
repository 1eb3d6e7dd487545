package io.regolith.builtin.keys;

import org.bouncycastle.math.ec.rfc8032.Ed25519;
import org.bouncycastle.util.Arrays;

/** An Ed25519 private key. */
public record Ed25519PrivateKey(Bytes seed) implements Key.Private {
    public Ed25519PrivateKey {
        Key.requireLength("an Ed25519 private key", seed, Ed25519.SECRET_KEY_SIZE);
    }

    @Override
    public Ed25519PublicKey publicKey() {
        var point = new byte[Ed25519.PUBLIC_KEY_SIZE];
        Ed25519.generatePublicKey(seed.toArray(), 0, point, 0);
        return new Ed25519PublicKey(Bytes.wrap(point));
    }

    /** The key as Go holds it. */
    public Bytes seedAndPoint() {
        return Bytes.wrap(Arrays.concatenate(seed.toArray(), publicKey().point().toArray()));
    }

    public byte[] sign(byte[] message) {
        var signature = new byte[Ed25519.SIGNATURE_SIZE];
        Ed25519.sign(seed.toArray(), 0, message, 0, message.length, signature, 0);
        return signature;
    }
}
