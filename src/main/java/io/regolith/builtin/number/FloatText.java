package io.regolith.builtin.number;

import java.math.BigInteger;

/**
 * Writes a {@link BinaryFloat} as OPA does: with the fewest digits that stay between the midpoints to its neighbours,
 * and with an exponent only for a fraction that is very large or very small.
 */
final class FloatText {
    /** Enough to tell a 64-bit mantissa from those midpoints, with a digit left over to round by. */
    private static final int WORKING_DIGITS = 24;

    private static final int MIN_PLAIN_EXPONENT = -4;
    private static final int MAX_PLAIN_EXPONENT = 5;

    private FloatText() {}

    static String of(BinaryFloat value) {
        String sign = value.negative() ? "-" : "";
        if (value.isZero()) {
            return sign + "0";
        }
        Digits digits = shortest(value);
        int exponent = digits.point() - 1;
        boolean plain = value.isWhole() || (exponent >= MIN_PLAIN_EXPONENT && exponent <= MAX_PLAIN_EXPONENT);
        return sign + (plain ? digits.plain() : digits.scientific());
    }

    private static Digits shortest(BinaryFloat value) {
        // With one bit more than the precision, the midpoints are one unit away.
        int padding = value.precision() + 1 - value.mantissa().bitLength();
        BigInteger units = value.mantissa().shiftLeft(padding);
        var scale = Scale.of(value, Math.toIntExact(value.exponent() - padding));
        Digits below = scale.digits(units.subtract(BigInteger.ONE));
        Digits exact = scale.digits(units);
        Digits above = scale.digits(units.add(BigInteger.ONE));
        boolean midpointsRoundHere = !units.testBit(1);

        for (int length = 1; length <= exact.length(); length++) {
            char digit = exact.at(length - 1);
            char upper = above.at(length - 1);
            boolean mayCut = below.at(length - 1) != digit || (midpointsRoundHere && below.length() == length);
            boolean mayRaise = upper != digit && (midpointsRoundHere || upper > digit + 1 || above.length() > length);
            if (mayCut || mayRaise) {
                boolean raise = mayRaise && (!mayCut || exact.roundsUpAt(length));
                return raise ? exact.raised(length) : exact.cut(length);
            }
        }
        return exact;
    }

    /** Takes a count of binary units to about {@link #WORKING_DIGITS} digits, by a factor of {@code 10^tens}. */
    private record Scale(int tens, BigInteger fives, int twos) {
        static Scale of(BinaryFloat value, int unitExponent) {
            int tens = WORKING_DIGITS - (int) (value.binaryMagnitude() * Math.log10(2));
            return new Scale(tens, BigInteger.valueOf(5).pow(Math.abs(tens)), unitExponent + tens);
        }

        Digits digits(BigInteger units) {
            BigInteger scaled = tens >= 0 ? units.multiply(fives) : units;
            boolean inexact = scaled.getLowestSetBit() < -twos;
            scaled = scaled.shiftLeft(twos);
            if (tens < 0) {
                BigInteger[] division = scaled.divideAndRemainder(fives);
                scaled = division[0];
                inexact |= division[1].signum() != 0;
            }
            String leading = scaled.toString();
            // A final 1 stands for whatever was dropped, which is all that rounding needs to know of it.
            return Digits.trimmed(inexact ? leading + "1" : leading, leading.length() - tens);
        }
    }

    /** The number {@code 0.text × 10^point}, without trailing zeros. */
    private record Digits(String text, int point) {
        static Digits trimmed(String text, int point) {
            int end = text.length();
            while (text.charAt(end - 1) == '0') {
                end--;
            }
            return new Digits(text.substring(0, end), point);
        }

        int length() {
            return text.length();
        }

        char at(int index) {
            return index < length() ? text.charAt(index) : '0';
        }

        boolean roundsUpAt(int kept) {
            boolean tie = at(kept) == '5' && length() == kept + 1;
            return tie ? (at(kept - 1) - '0') % 2 == 1 : at(kept) >= '5';
        }

        Digits cut(int kept) {
            return trimmed(text.substring(0, kept), point);
        }

        Digits raised(int kept) {
            if (kept == length()) {
                return this;
            }
            int last = kept - 1;
            while (last >= 0 && at(last) == '9') {
                last--;
            }
            return last < 0
                    ? new Digits("1", point + 1)
                    : new Digits(text.substring(0, last) + (char) (at(last) + 1), point);
        }

        String plain() {
            if (point <= 0) {
                return "0." + "0".repeat(-point) + text;
            }
            return point >= length()
                    ? text + "0".repeat(point - length())
                    : text.substring(0, point) + "." + text.substring(point);
        }

        String scientific() {
            int exponent = Math.abs(point - 1);
            String fraction = length() > 1 ? "." + text.substring(1) : "";
            return at(0) + fraction + (point > 0 ? "e+" : "e-") + (exponent < 10 ? "0" : "") + exponent;
        }
    }
}
