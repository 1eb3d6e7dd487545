package io.regolith.settings;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Durations in the syntax that operators know from Go programs: {@code 500ms}, {@code 1.5s}, {@code 1h30m}. */
public final class GoDuration {
    private static final Pattern TERM = Pattern.compile("\\G(\\d{1,19}(?:\\.\\d{0,19})?|\\.\\d{1,19})([a-zµ]+)");
    private static final Map<String, Duration> UNITS = Map.of(
            "ns", Duration.ofNanos(1),
            "us", Duration.ofNanos(1000),
            "µs", Duration.ofNanos(1000),
            "ms", Duration.ofMillis(1),
            "s", Duration.ofSeconds(1),
            "m", Duration.ofMinutes(1),
            "h", Duration.ofHours(1));

    private GoDuration() {}

    /** As Go prints a duration of a second or more: {@code 1h0m0s}, {@code 1m30s}, {@code 1.5s}. */
    public static String format(Duration duration) {
        BigDecimal seconds =
                BigDecimal.valueOf(duration.toNanosPart(), 9).add(BigDecimal.valueOf(duration.toSecondsPart()));
        return (duration.toHours() > 0 ? duration.toHours() + "h" : "")
                + (duration.toMinutes() > 0 ? duration.toMinutesPart() + "m" : "")
                + seconds.stripTrailingZeros().toPlainString() + "s";
    }

    /** Empty unless the text is a duration without a sign whose nanoseconds fit a {@code long}. */
    public static Optional<Duration> parse(String text) {
        BigDecimal sum = BigDecimal.ZERO;
        int end = 0;
        for (Matcher term = TERM.matcher(text); term.find(); end = term.end()) {
            Duration unit = UNITS.get(term.group(2));
            if (unit == null) {
                return Optional.empty();
            }
            sum = sum.add(new BigDecimal(term.group(1)).multiply(BigDecimal.valueOf(unit.toNanos())));
        }
        BigInteger nanos = sum.toBigInteger();
        boolean valid = end > 0 && end == text.length() && nanos.bitLength() < Long.SIZE;
        return valid ? Optional.of(Duration.ofNanos(nanos.longValue())) : Optional.empty();
    }
}
