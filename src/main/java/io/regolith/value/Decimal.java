package io.regolith.value;

import java.math.BigInteger;
import java.util.OptionalLong;

/**
 * A number's text, taken apart as {@code sign × 0.digits × 10^magnitude}. Unlike {@code BigDecimal}, it parses and
 * compares in linear time whatever the exponent, which matters because callers choose the numbers.
 *
 * @param digits the significant digits, without leading or trailing zeros; empty for zero
 */
record Decimal(String text, int sign, String digits, long magnitude) {
    /** OPA compares numbers of up to this many digits exactly. */
    private static final int EXACTLY_COMPARED_DIGITS = 19;

    private static final int LONG_DIGITS = 19;
    private static final int MAX_EXPONENT_DIGITS = 18;

    static Decimal parse(String text) {
        int start = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
        int integerEnd = skipDigits(text, start);
        int fractionStart = text.startsWith(".", integerEnd) ? integerEnd + 1 : integerEnd;
        int fractionEnd = skipDigits(text, fractionStart);
        String written = text.substring(start, integerEnd) + text.substring(fractionStart, fractionEnd);
        if (written.isEmpty()) {
            throw new NumberFormatException("a number needs a digit");
        }
        long exponent = fractionEnd == text.length() ? 0 : parseExponent(text, fractionEnd);

        int first = 0;
        int end = written.length();
        while (first < end && written.charAt(first) == '0') {
            first++;
        }
        while (end > first && written.charAt(end - 1) == '0') {
            end--;
        }
        if (first == end) {
            return new Decimal(text, 0, "", 0);
        }
        long magnitude = exponent + (integerEnd - start) - first;
        return new Decimal(text, text.startsWith("-") ? -1 : 1, written.substring(first, end), magnitude);
    }

    private static int skipDigits(String text, int from) {
        int position = from;
        while (position < text.length() && text.charAt(position) >= '0' && text.charAt(position) <= '9') {
            position++;
        }
        return position;
    }

    private static long parseExponent(String text, int marker) {
        boolean signed = text.startsWith("-", marker + 1) || text.startsWith("+", marker + 1);
        int start = marker + (signed ? 2 : 1);
        if (Character.toLowerCase(text.charAt(marker)) != 'e'
                || start == text.length()
                || skipDigits(text, start) != text.length()) {
            throw new NumberFormatException("not a decimal number");
        }
        if (text.length() - start > MAX_EXPONENT_DIGITS) {
            throw new NumberFormatException("a number's exponent has more than " + MAX_EXPONENT_DIGITS + " digits");
        }
        return Long.parseLong(text, marker + 1, text.length(), 10);
    }

    boolean hasExponent() {
        return text.indexOf('e') >= 0 || text.indexOf('E') >= 0;
    }

    long expandedDigits() {
        return magnitude > 0 ? Math.max(magnitude, digits.length()) : 1 + digits.length() - magnitude;
    }

    OptionalLong toLong() {
        if (sign == 0) {
            return OptionalLong.of(0);
        }
        if (magnitude < digits.length() || magnitude > LONG_DIGITS) {
            return OptionalLong.empty();
        }
        var value = new BigInteger((sign < 0 ? "-" : "") + digits + "0".repeat((int) magnitude - digits.length()));
        return value.bitLength() < Long.SIZE ? OptionalLong.of(value.longValue()) : OptionalLong.empty();
    }

    int order(Decimal other) {
        int exact = exactOrder(other);
        return exact != 0 && roundsTo(other) ? 0 : exact;
    }

    private int exactOrder(Decimal other) {
        if (sign != other.sign) {
            return Integer.compare(sign, other.sign);
        }
        int size = magnitude == other.magnitude
                ? digits.compareTo(other.digits)
                : Long.compare(magnitude, other.magnitude);
        return sign * Integer.signum(size);
    }

    /** OPA takes some long fractions as equal when they round to one double. */
    private boolean roundsTo(Decimal other) {
        if (!(isLong() || other.isLong()) || !hasFraction() || !other.hasFraction()) {
            return false;
        }
        double rounded = Double.parseDouble(text);
        return Double.isFinite(rounded) && rounded == Double.parseDouble(other.text);
    }

    private boolean isLong() {
        return text.length() > EXACTLY_COMPARED_DIGITS && writtenDigits() > EXACTLY_COMPARED_DIGITS;
    }

    /** The digits from the first that is not zero, trailing zeros included. */
    private long writtenDigits() {
        return text.chars()
                .takeWhile(character -> character != 'e' && character != 'E')
                .filter(Character::isDigit)
                .dropWhile(digit -> digit == '0')
                .count();
    }

    /** OPA's test, which holds only for a fraction that is written with a trailing zero. */
    private boolean hasFraction() {
        int end = text.length();
        while (end > 0 && (text.charAt(end - 1) == '0' || text.charAt(end - 1) == '.')) {
            end--;
        }
        return end < text.length() && text.lastIndexOf('.', end - 1) >= 0;
    }
}
