package io.regolith.builtin.number;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.function.Predicate;

/** Spells a finite number with the fewest digits that identify it, in Go's layouts. */
public enum ShortestText {
    /** As Go's JSON encoder writes a float. */
    JSON(-6, 21, "%se%+d"),
    /** As {@code %g} does. */
    GENERAL(-4, 6, "%se%+03d");

    private final int plainFromExponent;
    private final int plainBelowExponent;
    private final String scientific;

    ShortestText(int plainFromExponent, int plainBelowExponent, String scientific) {
        this.plainFromExponent = plainFromExponent;
        this.plainBelowExponent = plainBelowExponent;
        this.scientific = scientific;
    }

    public String of(double value) {
        return of(Double.toString(value), shorter -> shorter.doubleValue() == value);
    }

    public String ofFloat(float value) {
        return of(Float.toString(value), shorter -> shorter.floatValue() == value);
    }

    /** Java writes at least two digits, even where one would do. */
    private String of(String javaText, Predicate<BigDecimal> sameNumber) {
        var digits = new BigDecimal(javaText);
        BigDecimal oneDigit = digits.round(new MathContext(1));
        return javaText.equals("-0.0") ? "-0" : of(sameNumber.test(oneDigit) ? oneDigit : digits);
    }

    public String of(BigDecimal value) {
        if (value.signum() == 0) {
            return "0";
        }
        // Trimmed as text, because BigDecimal strips zeros in quadratic time.
        String digits = value.unscaledValue().abs().toString();
        int length = digits.length();
        while (digits.charAt(length - 1) == '0') {
            length--;
        }
        BigDecimal trimmed = value.round(new MathContext(length));
        int exponent = trimmed.precision() - trimmed.scale() - 1;
        return exponent >= plainFromExponent && exponent < plainBelowExponent
                ? trimmed.toPlainString()
                : String.format(
                        Locale.ROOT,
                        scientific,
                        trimmed.scaleByPowerOfTen(-exponent).toPlainString(),
                        exponent);
    }
}
