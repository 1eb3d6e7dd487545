package io.regolith.decision.log;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.UUID;

/**
 * The time in a UUID of version 7: 48 bits of milliseconds, the version, and 12 bits for the fraction of a millisecond
 * (RFC 9562, section 6.2, method 3). PostgreSQL orders such ids by time.
 */
public final class IdTimes {
    private static final long LAST_MILLI = (1L << 48) - 1;
    private static final long VERSION = 0x7000;
    private static final int STEPS_PER_MILLI = 4096;
    private static final long NANOS_PER_MILLI = 1_000_000;

    private IdTimes() {}

    /** The first half of an id that is made at this time. A time that no id can hold counts as the nearest one. */
    public static long highBits(Instant time) {
        if (time.getEpochSecond() < 0 || time.getEpochSecond() >= LAST_MILLI / 1000) {
            return time.getEpochSecond() < 0 ? 0 : -1;
        }
        long fraction = time.getNano() % NANOS_PER_MILLI * STEPS_PER_MILLI / NANOS_PER_MILLI;
        return (time.toEpochMilli() << 16) | VERSION | fraction;
    }

    /** Lower than every id of this time, and higher than every id of an earlier microsecond. */
    static UUID firstAt(Instant time) {
        return new UUID(highBits(time), 0);
    }

    /** To the microsecond, such that {@link #firstAt} of it is never above the id. */
    static Instant timeOf(UUID id) {
        long high = id.getMostSignificantBits();
        long lastNano = (((high & (STEPS_PER_MILLI - 1)) + 1) * NANOS_PER_MILLI - 1) / STEPS_PER_MILLI;
        return Instant.ofEpochMilli(high >>> 16).plusNanos(lastNano).truncatedTo(ChronoUnit.MICROS);
    }
}
