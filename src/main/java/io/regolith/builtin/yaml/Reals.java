package io.regolith.builtin.yaml;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.Predicate;

/** Spells floating-point numbers with the fewest digits that identify them, in the layouts that OPA uses. */
final class Reals {
    private Reals() {}

    /** The text of a finite number that YAML gives to a policy. */
    static String asJson(double value) {
        BigDecimal digits = shortest(Double.toString(value), shorter -> shorter.doubleValue() == value);
        return layout(value, digits, -6, 21, "%se%+d");
    }

    static String asYaml(double value) {
        return asYaml(value, shortest(Double.toString(value), shorter -> shorter.doubleValue() == value));
    }

    /** A key keeps only the precision of a {@code float}. */
    static String asKey(double value) {
        float narrow = (float) value;
        if (!Float.isFinite(narrow)) {
            return Float.isNaN(narrow) ? ".nan" : narrow > 0 ? ".inf" : "-.inf";
        }
        return asYaml(narrow, shortest(Float.toString(narrow), shorter -> shorter.floatValue() == narrow));
    }

    private static String asYaml(double value, BigDecimal digits) {
        return layout(value, digits, -4, 6, "%se%+03d");
    }

    /** Java writes at least two digits, even where one would do. */
    private static BigDecimal shortest(String javaText, Predicate<BigDecimal> sameNumber) {
        var digits = new BigDecimal(javaText);
        BigDecimal oneDigit = digits.round(new MathContext(1));
        return (sameNumber.test(oneDigit) ? oneDigit : digits).stripTrailingZeros();
    }

    private static String layout(double value, BigDecimal digits, int plainFrom, int plainBelow, String scientific) {
        if (value == 0) {
            return Math.copySign(1, value) < 0 ? "-0" : "0";
        }
        int exponent = digits.precision() - digits.scale() - 1;
        return exponent >= plainFrom && exponent < plainBelow
                ? digits.toPlainString()
                : scientific.formatted(digits.scaleByPowerOfTen(-exponent).toPlainString(), exponent);
    }
}
