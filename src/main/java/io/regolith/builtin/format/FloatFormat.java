package io.regolith.builtin.format;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HexFormat;
import java.util.Locale;

/** Doubles that are finite and not negative under their verbs. Rounding is exact, with ties to even. */
final class FloatFormat {
    private static final int DEFAULT_PRECISION = 6;
    private static final int SMALLEST_PLAIN_EXPONENT = -4;
    private static final int FRACTION_BITS = Double.PRECISION - 1;
    private static final int FRACTION_HEX_DIGITS = FRACTION_BITS / 4;

    /** No double has more decimal places than this. */
    private static final int EXACT_PLACES = 1074;

    private FloatFormat() {}

    static String of(double value, Directive directive) {
        int precision = directive.precision();
        int places = directive.hasPrecision() ? precision : DEFAULT_PRECISION;
        if (directive.verb() == 'b') {
            return binary(value);
        }
        Parts parts =
                switch (directive.verb()) {
                    case 'f', 'F' -> fixed(value, places);
                    case 'e', 'E' -> scientific(rounded(value, places + 1), places);
                    case 'x', 'X' -> hexadecimal(value, precision);
                    default -> general(value, precision);
                };
        String mantissa = directive.has(Directive.ALTERNATE)
                ? alternate(parts.mantissa(), directive.verbIsOneOf("vgGx") ? places : 0)
                : parts.mantissa();
        String text = mantissa + parts.exponent();
        return directive.verbIsOneOf("EGX") ? text.toUpperCase(Locale.ROOT) : text;
    }

    private static Parts fixed(double value, int places) {
        int computed = Math.min(places, EXACT_PLACES);
        String digits =
                new BigDecimal(value).setScale(computed, RoundingMode.HALF_EVEN).toPlainString();
        return new Parts(digits + "0".repeat(places - computed), "");
    }

    private static Parts scientific(BigDecimal value, int places) {
        String digits = value.unscaledValue().toString();
        String fraction = digits.substring(1) + "0".repeat(places + 1 - digits.length());
        return new Parts(withFraction(digits.substring(0, 1), fraction), exponent('e', decimalExponent(value), 2));
    }

    private static Parts general(double value, int precision) {
        boolean shortest = precision == Directive.NO_PRECISION;
        int digits = shortest ? DEFAULT_PRECISION : Math.max(precision, 1);
        BigDecimal decimal = shortest ? shortest(value) : rounded(value, digits);
        int exponent = decimalExponent(decimal);
        return exponent < SMALLEST_PLAIN_EXPONENT || exponent >= digits
                ? scientific(decimal, decimal.precision() - 1)
                : new Parts(decimal.toPlainString(), "");
    }

    /** The fewest digits that read back as this double. Java's own conversion never gives fewer than two. */
    private static BigDecimal shortest(double value) {
        if (value < Double.MIN_NORMAL && rounded(value, 1).doubleValue() == value) {
            return rounded(value, 1);
        }
        return BigDecimal.valueOf(value).stripTrailingZeros();
    }

    private static BigDecimal rounded(double value, int digits) {
        return new BigDecimal(value)
                .round(new MathContext(digits, RoundingMode.HALF_EVEN))
                .stripTrailingZeros();
    }

    private static int decimalExponent(BigDecimal value) {
        return value.precision() - value.scale() - 1;
    }

    /** The stored significand as an integer, and its power of two. */
    private static String binary(double value) {
        int power = Math.max(Math.getExponent(value), Double.MIN_EXPONENT) - FRACTION_BITS;
        return (long) Math.scalb(value, -power) + exponent('p', power, 1);
    }

    private static Parts hexadecimal(double value, int precision) {
        int power = value == 0 ? 0 : binaryExponent(value);
        double significand = Math.scalb(value, -power);
        if (precision != Directive.NO_PRECISION && precision < FRACTION_HEX_DIGITS) {
            significand = Math.scalb(Math.rint(Math.scalb(significand, 4 * precision)), -4 * precision);
        }
        if (significand == 2) {
            significand = 1;
            power++;
        }
        String bits = HexFormat.of().toHexDigits(Double.doubleToLongBits(significand), FRACTION_HEX_DIGITS);
        int used = bits.length();
        while (used > 0 && bits.charAt(used - 1) == '0') {
            used--;
        }
        String fraction = bits.substring(0, used) + "0".repeat(Math.max(0, precision - used));
        return new Parts(withFraction(value == 0 ? "0x0" : "0x1", fraction), exponent('p', power, 2));
    }

    private static int binaryExponent(double value) {
        return value < Double.MIN_NORMAL
                ? Math.getExponent(Math.scalb(value, FRACTION_BITS)) - FRACTION_BITS
                : Math.getExponent(value);
    }

    /** {@code #} keeps the point, and fills up with zeros to a number of significant digits. Go counts the x of 0x. */
    private static String alternate(String mantissa, int wantedDigits) {
        long significant = mantissa.equals("0")
                ? 1
                : mantissa.chars()
                        .filter(character -> character != '.')
                        .dropWhile(character -> character == '0')
                        .count();
        return mantissa
                + (mantissa.contains(".") ? "" : ".")
                + "0".repeat((int) Math.max(0, wantedDigits - significant));
    }

    private static String withFraction(String whole, String fraction) {
        return fraction.isEmpty() ? whole : whole + "." + fraction;
    }

    private static String exponent(char marker, int power, int leastDigits) {
        return marker
                + (power < 0 ? "-" : "+")
                + IntegerFormat.zeroFilled(Integer.toString(Math.abs(power)), leastDigits);
    }

    private record Parts(String mantissa, String exponent) {}
}
