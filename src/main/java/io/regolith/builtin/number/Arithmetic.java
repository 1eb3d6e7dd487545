package io.regolith.builtin.number;

import io.regolith.builtin.Budget;
import io.regolith.builtin.Builtin;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.builtin.collection.Sets;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoSet;
import io.regolith.value.RegoValue;
import java.math.BigInteger;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;

/** The arithmetic operators, and rounding. Integers are exact at any size, except in a division. */
public final class Arithmetic {
    private Arithmetic() {}

    public static List<Builtin> all() {
        return List.of(
                Builtin.of("plus", 2, Arithmetic::plus),
                Builtin.of("minus", 2, Arithmetic::minus),
                Builtin.of("mul", 2, Arithmetic::multiply),
                Builtin.of("div", 2, Arithmetic::divide),
                Builtin.of("rem", 2, Arithmetic::remainder),
                Builtin.of("abs", 1, Arithmetic::abs),
                Builtin.of("round", 1, call -> toWhole(call, Arithmetic::round)),
                Builtin.of("ceil", 1, call -> toWhole(call, Arithmetic::ceil)),
                Builtin.of("floor", 1, call -> toWhole(call, Arithmetic::floor)));
    }

    private static RegoValue plus(Call call) {
        RegoNumber left = call.number(1);
        RegoNumber right = call.number(2);
        return isHalfLong(left) && isHalfLong(right)
                ? RegoNumber.of(left.longValue() + right.longValue())
                : combine(call, BigInteger::add, BinaryFloat::add);
    }

    /** The operator {@code -} also subtracts sets. */
    private static RegoValue minus(Call call) {
        if (call.value(1) instanceof RegoSet set) {
            return Sets.difference(set, call.set(2));
        }
        if (!(call.value(1) instanceof RegoNumber left)) {
            throw BuiltinException.operandType(1, call.value(1), "number", "set");
        }
        RegoNumber right = call.number(2);
        return isHalfLong(left) && isHalfLong(right)
                ? RegoNumber.of(left.longValue() - right.longValue())
                : combine(call, BigInteger::subtract, BinaryFloat::subtract);
    }

    private static RegoValue multiply(Call call) {
        RegoNumber left = call.number(1);
        RegoNumber right = call.number(2);
        if (left.isLong() && right.isLong()) {
            long product = left.longValue() * right.longValue();
            if (Math.multiplyHigh(left.longValue(), right.longValue()) == product >> (Long.SIZE - 1)) {
                return RegoNumber.of(product);
            }
        }
        return combine(call, BigInteger::multiply, BinaryFloat::multiply);
    }

    private static RegoValue divide(Call call) {
        RegoNumber left = call.number(1);
        RegoNumber right = call.number(2);
        // A zero dividend takes the long way, because OPA's 0 / -1 is -0.
        if (isHalfLong(left)
                && right.isLong()
                && left.longValue() != 0
                && right.longValue() != 0
                && left.longValue() % right.longValue() == 0) {
            return RegoNumber.of(left.longValue() / right.longValue());
        }
        BinaryFloat divisor = Numbers.rounded(right, call.budget());
        if (divisor.isZero()) {
            throw BuiltinException.failed("divide by zero");
        }
        return Numbers.of(Numbers.rounded(left, call.budget()).divide(divisor), call.budget());
    }

    private static RegoValue remainder(Call call) {
        RegoNumber left = call.number(1);
        RegoNumber right = call.number(2);
        if (left.isLong() && right.isLong() && right.longValue() != 0) {
            return RegoNumber.of(left.longValue() % right.longValue());
        }
        BigInteger dividend = Numbers.whole(left, call.budget());
        BigInteger divisor = Numbers.whole(right, call.budget());
        if (dividend == null || divisor == null) {
            throw BuiltinException.failed("modulo on floating-point number");
        }
        if (divisor.signum() == 0) {
            throw BuiltinException.failed("modulo by zero");
        }
        return Numbers.of(dividend.remainder(divisor), call.budget());
    }

    private static RegoValue abs(Call call) {
        RegoNumber number = call.number(1);
        return isHalfLong(number)
                ? RegoNumber.of(Math.abs(number.longValue()))
                : Numbers.of(Numbers.rounded(number, call.budget()).abs(), call.budget());
    }

    private static RegoValue toWhole(Call call, Function<BinaryFloat, BigInteger> rounding) {
        RegoNumber number = call.number(1);
        return number.isLong()
                ? number
                : Numbers.of(rounding.apply(Numbers.rounded(number, call.budget())), call.budget());
    }

    private static BigInteger round(BinaryFloat value) {
        return value.add(value.negative() ? BinaryFloat.HALF.negate() : BinaryFloat.HALF)
                .truncate();
    }

    /** OPA looks at the sign after truncating, so between -1 and 0 its ceiling is 1 and its floor is 0. */
    private static BigInteger ceil(BinaryFloat value) {
        BigInteger truncated = value.truncate();
        return value.isWhole() || truncated.signum() < 0 ? truncated : truncated.add(BigInteger.ONE);
    }

    private static BigInteger floor(BinaryFloat value) {
        BigInteger truncated = value.truncate();
        return value.isWhole() || truncated.signum() >= 0 ? truncated : truncated.subtract(BigInteger.ONE);
    }

    private static RegoValue combine(
            Call call, BinaryOperator<BigInteger> exact, BinaryOperator<BinaryFloat> rounding) {
        Budget budget = call.budget();
        BigInteger left = Numbers.whole(call.number(1), budget);
        BigInteger right = left == null ? null : Numbers.whole(call.number(2), budget);
        if (left != null && right != null) {
            return Numbers.of(exact.apply(left, right), budget);
        }
        return Numbers.of(
                rounding.apply(Numbers.rounded(call.number(1), budget), Numbers.rounded(call.number(2), budget)),
                budget);
    }

    /** Whether this is an integer so small that no sum, difference or quotient of two overflows a {@code long}. */
    static boolean isHalfLong(RegoNumber number) {
        return number.isLong() && number.longValue() > Long.MIN_VALUE / 2 && number.longValue() < Long.MAX_VALUE / 2;
    }
}
