package io.regolith.builtin.keys;

import org.bouncycastle.crypto.Digest;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.digests.SHA384Digest;
import org.bouncycastle.crypto.digests.SHA512Digest;

/** Hash functions as Bouncy Castle's signers take them. Apart from {@link Hash}, so that a start need not verify that jar. */
final class SigningDigests {
    private SigningDigests() {}

    static Digest of(Hash hash) {
        return switch (hash) {
            case SHA256 -> new SHA256Digest();
            case SHA384 -> new SHA384Digest();
            case SHA512 -> new SHA512Digest();
            case MD5, SHA1 -> throw new IllegalStateException(hash + " is too weak to sign with");
        };
    }
}
