package io.regolith.builtin.time;

import io.regolith.builtin.BuiltinException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/** An instant, in nanoseconds since the epoch, as seen in one zone. */
record Moment(long nanos, Zone zone) {
    private static final int NANOS_PER_SECOND = 1_000_000_000;

    /**
     * The nanoseconds since the epoch of a wall-clock time.
     *
     * @param offset seconds east of UTC
     */
    static long nanosOf(LocalDateTime wallClock, int offset) {
        Instant instant = wallClock.toInstant(ZoneOffset.UTC).minusSeconds(offset);
        try {
            return Duration.between(Instant.EPOCH, instant).toNanos();
        } catch (ArithmeticException _) {
            throw outOfRange();
        }
    }

    static BuiltinException outOfRange() {
        return BuiltinException.failed("time outside of valid range");
    }

    /** Seconds east of UTC. */
    int offset() {
        return zone.offsetAt(epochSecond());
    }

    String abbreviation() {
        return zone.abbreviationAt(epochSecond());
    }

    LocalDateTime wallClock() {
        return LocalDateTime.ofEpochSecond(epochSecond() + offset(), nanoOfSecond(), ZoneOffset.UTC);
    }

    int nanoOfSecond() {
        return Math.floorMod(nanos, NANOS_PER_SECOND);
    }

    private long epochSecond() {
        return Math.floorDiv(nanos, NANOS_PER_SECOND);
    }
}
