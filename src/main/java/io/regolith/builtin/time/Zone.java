package io.regolith.builtin.time;

import io.regolith.builtin.BuiltinException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Objects;
import org.joda.time.DateTimeZone;

/**
 * A zone of the IANA database. The data is Joda-Time's, because the JDK's copy lacks the abbreviations that Go's
 * layouts print and the history before 1970 that Go has.
 */
record Zone(DateTimeZone rules) {
    static final Zone UTC = new Zone(DateTimeZone.UTC);

    private static final int MILLIS_PER_SECOND = 1000;

    /** Every abbreviation of a zone has been in use by the start of 2100. */
    private static final long LAST_NEW_ABBREVIATION_MILLIS =
            Instant.parse("2100-01-01T00:00:00Z").toEpochMilli();

    static Zone named(String name) {
        return switch (name) {
            case "", "UTC" -> UTC;
            case "Local" -> local();
            default -> {
                if (!DateTimeZone.getAvailableIDs().contains(name)) {
                    throw BuiltinException.failed("unknown time zone " + name);
                }
                yield new Zone(DateTimeZone.forID(name));
            }
        };
    }

    static Zone local() {
        return new Zone(DateTimeZone.getDefault());
    }

    /** Seconds east of UTC. */
    int offsetAt(long epochSecond) {
        return rules.getOffset(epochSecond * MILLIS_PER_SECOND) / MILLIS_PER_SECOND;
    }

    String abbreviationAt(long epochSecond) {
        return rules.getNameKey(epochSecond * MILLIS_PER_SECOND);
    }

    /** The offset of a wall-clock time. For a time that is skipped or repeated, Go's two lookups choose the side. */
    int offsetOf(LocalDateTime wallClock) {
        long asUtc = wallClock.toEpochSecond(ZoneOffset.UTC);
        return offsetAt(asUtc - offsetAt(asUtc));
    }

    /**
     * The offset that an abbreviation stood for here at that time, or else when it was first used. As in Go, one that
     * this zone never used stands for UTC.
     */
    int offsetOf(LocalDateTime wallClock, String abbreviation) {
        long asUtc = wallClock.toEpochSecond(ZoneOffset.UTC);
        Integer firstOffset = null;
        long period = Long.MIN_VALUE / 2;
        while (period < LAST_NEW_ABBREVIATION_MILLIS) {
            if (abbreviation.equals(rules.getNameKey(period))) {
                int offset = rules.getOffset(period) / MILLIS_PER_SECOND;
                if (abbreviation.equals(abbreviationAt(asUtc - offset))) {
                    return offsetAt(asUtc - offset);
                }
                firstOffset = Objects.requireNonNullElse(firstOffset, offset);
            }
            long next = rules.nextTransition(period);
            period = next > period ? next : Long.MAX_VALUE;
        }
        return Objects.requireNonNullElse(firstOffset, 0);
    }
}
