package io.regolith.builtin.time;

import io.regolith.builtin.BuiltinException;
import io.regolith.value.RegoText;
import java.math.BigDecimal;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads Go's durations, such as {@code -1h30.5m}, with OPA's days, weeks and years. */
public final class Durations {
    private static final Pattern SEGMENT =
            Pattern.compile("(?=\\.?\\d)(?<amount>\\d*+(?:\\.\\d*+)?+)(?<unit>[^\\d.]++)");
    private static final Pattern LONG_UNIT = Pattern.compile("[dwy]");
    private static final String GREEK_MICROSECONDS = "\u03bcs";
    private static final long HOUR = TimeUnit.HOURS.toNanos(1);

    private Durations() {}

    /**
     * Reads a duration in Go's own units, which end at hours.
     *
     * @throws BuiltinException if the text is not one
     */
    public static long parseGoNanos(String text) {
        if (LONG_UNIT.matcher(text).find()) {
            throw invalid();
        }
        return parseNanos(text);
    }

    static long parseNanos(String text) {
        boolean negative = text.startsWith("-");
        String segments = negative || text.startsWith("+") ? text.substring(1) : text;
        if (segments.equals("0")) {
            return 0;
        }
        // OPA reads durations with its own units by a grammar that knows only the other letter for micro.
        if (segments.contains(GREEK_MICROSECONDS) && LONG_UNIT.matcher(segments).find()) {
            throw invalid();
        }
        try {
            long negated = negatedSum(segments);
            return negative ? negated : Math.negateExact(negated);
        } catch (ArithmeticException | NumberFormatException _) {
            throw BuiltinException.failed("invalid duration: it is longer than about 292 years");
        }
    }

    /** Counts below zero, where a {@code long} has room for one more. */
    private static long negatedSum(String segments) {
        Matcher segment = SEGMENT.matcher(segments);
        long sum = 0;
        int position = 0;
        do {
            if (!segment.region(position, segments.length()).lookingAt()) {
                throw invalid();
            }
            sum = Math.addExact(sum, negatedNanos(segment.group("amount"), segment.group("unit")));
            position = segment.end();
        } while (position < segments.length());
        return sum;
    }

    private static long negatedNanos(String amount, String unit) {
        return switch (unit) {
            case "ns" -> negatedNanos(amount, 1);
            case "us", "\u00b5s", GREEK_MICROSECONDS -> negatedNanos(amount, TimeUnit.MICROSECONDS.toNanos(1));
            case "ms" -> negatedNanos(amount, TimeUnit.MILLISECONDS.toNanos(1));
            case "s" -> negatedNanos(amount, TimeUnit.SECONDS.toNanos(1));
            case "m" -> negatedNanos(amount, TimeUnit.MINUTES.toNanos(1));
            case "h" -> negatedNanos(amount, HOUR);
            case "d" -> negatedNanos(inHours(amount, 1), HOUR);
            case "w" -> negatedNanos(inHours(amount, 7), HOUR);
            case "y" -> negatedNanos(inHours(amount, 365), HOUR);
            default -> throw BuiltinException.failed("unknown unit " + RegoText.quote(unit) + " in duration");
        };
    }

    /** OPA converts through a double, whose rounding shows in the result. */
    private static String inHours(String amount, int days) {
        return BigDecimal.valueOf(Double.parseDouble(amount) * (24 * days))
                .stripTrailingZeros()
                .toPlainString();
    }

    private static long negatedNanos(String amount, long unitNanos) {
        int point = amount.indexOf('.');
        long whole =
                Math.multiplyExact(Long.parseLong("-0" + (point < 0 ? amount : amount.substring(0, point))), unitNanos);
        return point < 0 ? whole : Math.subtractExact(whole, fractionNanos(amount.substring(point + 1), unitNanos));
    }

    /** Go keeps as many digits as fit a {@code long}, and scales them in floating point. */
    private static long fractionNanos(String digits, long unitNanos) {
        long numerator = 0;
        double denominator = 1;
        for (int position = 0; position < digits.length(); position++) {
            int digit = digits.charAt(position) - '0';
            if (numerator > (Long.MAX_VALUE - digit) / 10) {
                break;
            }
            numerator = numerator * 10 + digit;
            denominator *= 10;
        }
        return (long) ((double) numerator * ((double) unitNanos / denominator));
    }

    private static BuiltinException invalid() {
        return BuiltinException.failed("invalid duration: expected numbers with units, as in 1h30m");
    }
}
