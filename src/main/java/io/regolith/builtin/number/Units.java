package io.regolith.builtin.number;

import io.regolith.builtin.Builtin;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoValue;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code units.parse} and {@code units.parse_bytes}: an amount with a decimal or a binary prefix, such as 1.5Gi. */
public final class Units {
    private static final Pattern QUANTITY =
            Pattern.compile("(?<amount>[+-]?(?=\\.?\\d)\\d*+\\.?+\\d*+(?:[eE][+-]?\\d{1,6})?+)(?<unit>\\p{L}{0,3})");
    private static final Pattern BYTE_SUFFIX = Pattern.compile("(?<=.)b$");

    /** Each stands for 1,000 times the one before, or with an {@code i} for 1,024 times. */
    private static final String PREFIXES = "kmgtpe";

    /** OPA's thousandth is the nearest double, so {@code 1000m} is a little more than one until it is rounded. */
    @SuppressWarnings("BigDecimalLiteralDouble") // The inexact value is the one wanted.
    private static final BigDecimal MILLI = new BigDecimal(0.001);

    private static final int FRACTION_DIGITS = 10;

    private Units() {}

    public static List<Builtin> all() {
        return List.of(
                Builtin.of("units.parse", 1, Units::parse), Builtin.of("units.parse_bytes", 1, Units::parseBytes));
    }

    /** Letter case matters only for {@code m}, a thousandth, and {@code M}, a million. */
    private static RegoValue parse(Call call) {
        Quantity quantity = Quantity.parse(call.string(1));
        BigDecimal factor = quantity.unit().equals("m") ? MILLI : BigDecimal.valueOf(factor(quantity.lowerCaseUnit()));
        BigDecimal total = Numbers.exact(quantity.amount(), call.budget()).multiply(factor);
        BigInteger whole = Numbers.whole(total);
        if (whole != null) {
            return Numbers.of(whole, call.budget());
        }
        String digits =
                total.abs().setScale(FRACTION_DIGITS, RoundingMode.HALF_UP).toPlainString();
        return RegoNumber.parse(total.signum() < 0 ? "-" + digits : digits);
    }

    private static RegoValue parseBytes(Call call) {
        Quantity quantity = Quantity.parse(call.string(1));
        long factor = factor(BYTE_SUFFIX.matcher(quantity.lowerCaseUnit()).replaceFirst(""));
        BinaryFloat amount = Numbers.rounded(quantity.amount(), call.budget());
        return Numbers.of(
                amount.multiply(BinaryFloat.nearest(BigDecimal.valueOf(factor))).truncate(), call.budget());
    }

    private static long factor(String unit) {
        if (unit.isEmpty()) {
            return 1;
        }
        int power = PREFIXES.indexOf(unit.charAt(0)) + 1;
        boolean binary = unit.length() == 2 && unit.charAt(1) == 'i';
        if (power == 0 || (unit.length() > 1 && !binary)) {
            throw BuiltinException.failed("unit " + unit + " not recognized");
        }
        return Math.powExact(binary ? 1024L : 1000L, power);
    }

    private record Quantity(RegoNumber amount, String unit) {
        /** OPA ignores double quotes, wherever they stand. */
        static Quantity parse(String text) {
            Matcher parts = QUANTITY.matcher(text.replace("\"", ""));
            if (!parts.matches()) {
                throw BuiltinException.failed(
                        "expected an amount and then a unit, with no spaces and at most six digits of exponent");
            }
            return new Quantity(RegoNumber.parse(parts.group("amount")), parts.group("unit"));
        }

        String lowerCaseUnit() {
            return unit.toLowerCase(Locale.ROOT);
        }
    }
}
