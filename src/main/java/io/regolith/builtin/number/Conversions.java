package io.regolith.builtin.number;

import io.regolith.builtin.Budget;
import io.regolith.builtin.Builtin;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoCollection;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code to_number} and {@code format_int}: between numbers and their text. */
public final class Conversions {
    private static final Pattern NOT_FINITE = Pattern.compile("[+-]*+(?:inf|infinity|nan)", Pattern.CASE_INSENSITIVE);
    private static final Pattern HEXADECIMAL = Pattern.compile(
            "(?<sign>[+-]?)0x(?=\\.?\\p{XDigit})(?<whole>\\p{XDigit}*+)\\.?(?<fraction>\\p{XDigit}*+)p(?<exponent>[+-]?\\d++)",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern JSON_START = Pattern.compile("-?(?:0|[1-9]\\d*+)(?:\\.\\d|[eE]|$)");
    private static final Pattern INTEGER_PART = Pattern.compile("\\+?(?<sign>-?)0*+(?<digits>\\d*+)(?:\\.(?!\\d))?");
    private static final Pattern DECIMAL_SEPARATOR = Pattern.compile("(?<=\\d)_(?=\\d)");
    private static final Pattern HEXADECIMAL_SEPARATOR = Pattern.compile("(?<=[\\p{XDigit}xX])_(?=\\p{XDigit})");

    /** OPA refuses a number that is written with an exponent and is smaller than two to this power. */
    private static final int MIN_BINARY_MAGNITUDE = -100_000;

    private static final int BITS_PER_HEX_DIGIT = 4;

    private Conversions() {}

    public static List<Builtin> all() {
        return List.of(
                Builtin.of("to_number", 1, Conversions::toNumber), Builtin.of("format_int", 2, Conversions::formatInt));
    }

    private static RegoValue toNumber(Call call) {
        return switch (call.value(1)) {
            case RegoNull _ -> RegoNumber.of(0);
            case RegoBoolean flag -> RegoNumber.of(flag.value() ? 1 : 0);
            case RegoNumber number -> number;
            case RegoString text -> parse(text.value(), call.budget());
            case RegoCollection other ->
                throw BuiltinException.operandType(1, other, "null", "boolean", "number", "string");
        };
    }

    /** Reads any of Go's floating-point literals that a {@code float64} can hold. */
    private static RegoNumber parse(String text, Budget budget) {
        boolean hexadecimal = text.indexOf('x') >= 0 || text.indexOf('X') >= 0;
        String digits = text.indexOf('_') < 0
                ? text
                : (hexadecimal ? HEXADECIMAL_SEPARATOR : DECIMAL_SEPARATOR)
                        .matcher(text)
                        .replaceAll("");
        RegoNumber number;
        try {
            number = hexadecimal ? parseHexadecimal(digits, budget) : RegoNumber.parse(digits);
        } catch (NumberFormatException _) {
            throw NOT_FINITE.matcher(text).matches()
                    ? BuiltinException.operandType(1, RegoString.of(text), "valid number string")
                    : BuiltinException.failed("the string is not a number: invalid syntax");
        }
        if (!number.isLong() && isOutOfRange(number, budget)) {
            throw outOfRange();
        }
        return number.isLong() || JSON_START.matcher(number.text()).lookingAt() ? number : asJson(number);
    }

    /** OPA keeps spellings such as {@code +007.} and then fails to write them. Here the same number is respelled. */
    private static RegoNumber asJson(RegoNumber number) {
        Matcher start = INTEGER_PART.matcher(number.text());
        return RegoNumber.parse(
                start.replaceFirst(part -> part.group("digits").isEmpty() ? "${sign}0" : "${sign}${digits}"));
    }

    private static boolean isOutOfRange(RegoNumber number, Budget budget) {
        double approximate = number.doubleValue();
        if (approximate != 0) {
            return Double.isInfinite(approximate);
        }
        boolean hasExponent = number.text().indexOf('e') >= 0 || number.text().indexOf('E') >= 0;
        return hasExponent && Numbers.rounded(number, budget).binaryMagnitude() < MIN_BINARY_MAGNITUDE;
    }

    /** A Rego number is decimal, so this gives the exact decimal value. */
    private static RegoNumber parseHexadecimal(String text, Budget budget) {
        Matcher parts = HEXADECIMAL.matcher(text);
        if (!parts.matches()) {
            throw new NumberFormatException();
        }
        if (Double.isInfinite(Double.parseDouble(text))) {
            throw outOfRange();
        }
        String fraction = parts.group("fraction");
        long exponent = Integer.parseInt(parts.group("exponent")) - (long) BITS_PER_HEX_DIGIT * fraction.length();
        Numbers.requireDigits(Math.abs(exponent) + text.length(), budget);
        var mantissa = new BigDecimal(new BigInteger(parts.group("sign") + parts.group("whole") + fraction, 16));
        BigDecimal factor = (exponent < 0 ? new BigDecimal("0.5") : BigDecimal.TWO).pow((int) Math.abs(exponent));
        return RegoNumber.parse(mantissa.multiply(factor).stripTrailingZeros().toPlainString());
    }

    private static BuiltinException outOfRange() {
        return BuiltinException.failed("the number is out of range");
    }

    private static RegoValue formatInt(Call call) {
        RegoNumber number = call.number(1);
        int radix =
                switch (call.number(2).text()) {
                    case "2" -> 2;
                    case "8" -> 8;
                    case "10" -> 10;
                    case "16" -> 16;
                    default -> throw BuiltinException.operand(2, "must be one of {2, 8, 10, 16}");
                };
        if (number.isLong()) {
            return RegoString.of(Long.toString(number.longValue(), radix));
        }
        // Only plain digits are exact in OPA: a point or an exponent sends even a whole number through a float.
        boolean plainDigits = number.text().chars().noneMatch(c -> c == '.' || c == 'e' || c == 'E');
        BigInteger whole = plainDigits
                ? Numbers.exact(number, call.budget()).toBigInteger()
                : Numbers.rounded(number, call.budget()).truncate();
        return RegoString.of(whole.toString(radix));
    }
}
