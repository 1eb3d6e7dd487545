package io.regolith.builtin.format;

import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.EvaluationException;
import io.regolith.value.RegoText;
import java.math.BigInteger;
import java.util.Locale;

/** Integers under their verbs, before padding with spaces. */
final class IntegerFormat {
    /** Changing the base takes quadratic time, about a tenth of a second at this length. */
    private static final int MAX_CONVERTED_DIGITS = 100_000;

    private IntegerFormat() {}

    static String of(long value, Directive directive) {
        if (directive.flags() == 0 && !directive.hasPrecision() && radix(directive) == 10) {
            return Long.toString(value);
        }
        if (value == 0 && directive.precision() == 0) {
            return "";
        }
        String sign = directive.sign(value < 0);
        String digits = cased(Long.toUnsignedString(value < 0 ? -value : value, radix(directive)), directive);
        digits = zeroFilled(digits, leastDigits(directive, sign.length()));
        boolean needsOctalZero = directive.has(Directive.ALTERNATE) && radix(directive) == 8 && !digits.startsWith("0");
        return sign + prefix(directive) + (needsOctalZero ? "0" : "") + digits;
    }

    /** Go's big integers read the flags in their own way, and count the prefix as part of the width. */
    static String ofBig(String decimal, Directive written) {
        Directive directive = written.has(Directive.VERBOSE) ? written.with(Directive.PLUS) : written;
        boolean negative = decimal.startsWith("-");
        boolean needsOctalZero = directive.has(Directive.ALTERNATE) && directive.verb() == 'o';
        String lead = directive.sign(negative) + (needsOctalZero ? "0" : prefix(directive));
        String digits = cased(inRadix(decimal.substring(negative ? 1 : 0), radix(directive)), directive);
        return lead + zeroFilled(digits, leastDigits(directive, lead.length()));
    }

    /** {@code %U}. */
    static String codePoint(long value, Directive directive) {
        String hex = Long.toHexString(value).toUpperCase(Locale.ROOT);
        String text = "U+" + zeroFilled(hex, Math.max(4, directive.precision()));
        boolean shown = directive.has(Directive.ALTERNATE)
                && value >= 0
                && value <= Character.MAX_CODE_POINT
                && RegoText.isPrintable((int) value);
        return shown ? text + " '" + Character.toString((int) value) + "'" : text;
    }

    private static String inRadix(String decimal, int radix) {
        if (radix == 10) {
            return decimal;
        }
        if (decimal.length() > MAX_CONVERTED_DIGITS) {
            throw new EvaluationException(
                    ErrorCode.LIMIT,
                    "a number of more than " + MAX_CONVERTED_DIGITS + " digits prints only in base 10");
        }
        return new BigInteger(decimal).toString(radix);
    }

    private static int radix(Directive directive) {
        return switch (directive.verb()) {
            case 'b' -> 2;
            case 'o', 'O' -> 8;
            case 'x', 'X' -> 16;
            default -> 10;
        };
    }

    private static String prefix(Directive directive) {
        if (directive.verb() == 'O') {
            return "0o";
        }
        return directive.has(Directive.ALTERNATE) && directive.verbIsOneOf("bxX") ? "0" + (char) directive.verb() : "";
    }

    private static int leastDigits(Directive directive, int leadLength) {
        return !directive.hasPrecision() && directive.padsWithZeros()
                ? directive.width() - leadLength
                : directive.precision();
    }

    private static String cased(String digits, Directive directive) {
        return directive.verb() == 'X' ? digits.toUpperCase(Locale.ROOT) : digits;
    }

    static String zeroFilled(String digits, int length) {
        return length > digits.length() ? "0".repeat(length - digits.length()) + digits : digits;
    }
}
