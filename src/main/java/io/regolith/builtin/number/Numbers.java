package io.regolith.builtin.number;

import io.regolith.builtin.Budget;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.EvaluationException;
import io.regolith.value.RegoNumber;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Turns Rego's numbers into ones to compute with, and back. A number is short to write but slow to expand, so every
 * such conversion passes through here and meets one size limit.
 */
public final class Numbers {
    /** Three times the digits of the largest exponent form that OPA reads. Reading digits takes quadratic time. */
    static final int MAX_DIGITS = 100_000;

    private static final double DIGITS_PER_BIT = Math.log10(2);
    private static final RegoNumber ZERO = RegoNumber.of(0);

    private Numbers() {}

    /** The exact value, however it is written. */
    public static BigDecimal exact(RegoNumber number, Budget budget) {
        if (number.isLong()) {
            return BigDecimal.valueOf(number.longValue());
        }
        if (number.equals(ZERO)) {
            // A zero can have any exponent, and nothing must expand it.
            return BigDecimal.ZERO;
        }
        requireDigits(Math.max(number.expandedDigits(), number.text().length() - 1), budget);
        return new BigDecimal(number.text());
    }

    /** As integers, because BigDecimal's own remainder takes quadratic time. */
    public static boolean isMultiple(BigDecimal value, BigDecimal divisor) {
        int scale = Math.max(value.scale(), divisor.scale());
        return value.setScale(scale)
                        .unscaledValue()
                        .mod(divisor.setScale(scale).unscaledValue())
                        .signum()
                == 0;
    }

    /** The value of a whole number, such as {@code 2}, {@code 2.0} or {@code 2e30}; null if it has a fraction. */
    public static @Nullable BigInteger whole(RegoNumber number, Budget budget) {
        return number.isLong() ? BigInteger.valueOf(number.longValue()) : whole(exact(number, budget));
    }

    public static @Nullable BigInteger whole(BigDecimal value) {
        BigDecimal truncated = value.setScale(0, RoundingMode.DOWN);
        return truncated.compareTo(value) == 0 ? truncated.unscaledValue() : null;
    }

    static BigInteger wholeOperand(Call call, int position) {
        if (!(call.value(position) instanceof RegoNumber number)) {
            throw BuiltinException.operandType(position, call.value(position), "integer");
        }
        BigInteger whole = whole(number, call.budget());
        if (whole == null) {
            throw BuiltinException.operand(position, "must be integer number but got floating-point number");
        }
        return whole;
    }

    static BinaryFloat rounded(RegoNumber number, Budget budget) {
        BinaryFloat magnitude = BinaryFloat.nearest(exact(number, budget).abs());
        boolean negative =
                number.isLong() ? number.longValue() < 0 : number.text().startsWith("-");
        return negative ? magnitude.negate() : magnitude;
    }

    /** The value if it is a {@code long} once it is rounded to OPA's precision, which is how OPA reads a timestamp. */
    public static OptionalLong roundedToLong(RegoNumber number, Budget budget) {
        if (number.isLong()) {
            return OptionalLong.of(number.longValue());
        }
        BinaryFloat rounded = rounded(number, budget);
        BigInteger whole = rounded.truncate();
        return rounded.isWhole() && whole.bitLength() < Long.SIZE
                ? OptionalLong.of(whole.longValue())
                : OptionalLong.empty();
    }

    static RegoNumber of(BigInteger value, Budget budget) {
        requireBits(value.bitLength(), budget);
        return RegoNumber.of(value);
    }

    static RegoNumber of(BinaryFloat value, Budget budget) {
        requireBits(Math.abs(value.binaryMagnitude()), budget);
        return RegoNumber.parse(FloatText.of(value));
    }

    static void requireBits(long bits, Budget budget) {
        requireDigits((long) (bits * DIGITS_PER_BIT), budget);
    }

    static void requireDigits(long digits, Budget budget) {
        if (digits > MAX_DIGITS) {
            throw new EvaluationException(
                    ErrorCode.LIMIT, "a number passed the limit of " + MAX_DIGITS + " digits, written out in full");
        }
        budget.steps(digits);
    }
}
