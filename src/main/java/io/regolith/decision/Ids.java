package io.regolith.decision;

import io.regolith.builtin.keys.Hash;
import io.regolith.decision.log.IdTimes;
import io.regolith.value.Utf8;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.UUID;

/**
 * Identifiers that cannot be guessed, cheap enough for every request. {@link UUID#randomUUID} takes a lock that all
 * threads share, so a long-lived thread draws its randomness a block at a time.
 */
public final class Ids {
    private static final int ID_BYTES = 16;
    private static final SecureRandom SOURCE = new SecureRandom();
    private static final ThreadLocal<ByteBuffer> BLOCK = ThreadLocal.withInitial(() -> emptyBlock(256));

    private Ids() {}

    /** A UUID of version 4. */
    public static UUID random() {
        ByteBuffer bits = randomBits();
        return uuid(4, bits.getLong(), bits.getLong());
    }

    /** A UUID of version 7, which begins with the time and so keeps an index of decisions compact. */
    static UUID timeOrdered() {
        return uuid(7, IdTimes.highBits(Instant.now()), randomBits().getLong());
    }

    /** A UUID of version 7 for a decision that was made elsewhere. Its time and its name there always give the same one. */
    public static UUID derived(Instant time, String name) {
        return uuid(
                7,
                IdTimes.highBits(time),
                ByteBuffer.wrap(Hash.SHA256.digest(Utf8.encode(name))).getLong());
    }

    /** Sets the version and the variant, as RFC 9562 places them. */
    private static UUID uuid(long version, long high, long low) {
        return new UUID((high & ~0xF000L) | (version << 12), (low >>> 2) | Long.MIN_VALUE);
    }

    private static ByteBuffer randomBits() {
        ByteBuffer block = Thread.currentThread().isVirtual() ? emptyBlock(1) : BLOCK.get();
        if (block.remaining() < ID_BYTES) {
            byte[] fresh = new byte[block.capacity()];
            SOURCE.nextBytes(fresh);
            block.clear().put(fresh).flip();
        }
        return block;
    }

    private static ByteBuffer emptyBlock(int ids) {
        return ByteBuffer.allocate(ids * ID_BYTES).limit(0);
    }
}
