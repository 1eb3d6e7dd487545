package io.regolith.builtin.jwt;

import io.regolith.builtin.keys.Key;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A key that a policy trusts, with the identifier and the algorithm that it is for, each of which may be empty.
 *
 * @param serial stands for the key in a cache, where the key itself would keep kilobytes alive
 */
record TrustedKey(String id, String algorithm, Key key, long serial) {
    private static final AtomicLong SERIALS = new AtomicLong();

    TrustedKey(String id, String algorithm, Key key) {
        this(id, algorithm, key, SERIALS.incrementAndGet());
    }

    boolean isNamedBy(Header header) {
        return !id.isEmpty() && id.equals(header.keyId());
    }

    boolean suits(Header header) {
        return algorithm.isEmpty() || algorithm.equals(header.algorithm());
    }

    /** False for a key that is meant for something else, such as encryption. */
    boolean isForSignatures() {
        return algorithm.isEmpty() || Algorithm.named(algorithm).isPresent();
    }
}
