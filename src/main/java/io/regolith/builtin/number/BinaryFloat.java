package io.regolith.builtin.number;

import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * The number {@code ±mantissa × 2^exponent}: Go's {@code big.Float}, in which OPA computes whatever is not an integer.
 * Each operation rounds to the nearest value, ties to even, at the precision of its left operand.
 *
 * @param negative kept apart from the mantissa, because OPA prints a negative zero
 * @param precision how many bits of mantissa a result keeps
 */
record BinaryFloat(boolean negative, BigInteger mantissa, long exponent, int precision) {
    /** The precision at which OPA reads a number. */
    static final int PRECISION = 64;

    static final BinaryFloat ZERO = new BinaryFloat(false, BigInteger.ZERO, 0, PRECISION);
    static final BinaryFloat HALF = new BinaryFloat(false, BigInteger.ONE, -1, PRECISION);

    private static final BigInteger FIVE = BigInteger.valueOf(5);

    /** Up to here, a power of five fits a {@code long}. */
    private static final int LONG_POWER_OF_FIVE = 27;

    static BinaryFloat one(int precision) {
        return new BinaryFloat(false, BigInteger.ONE, 0, precision);
    }

    static BinaryFloat nearest(BigDecimal value) {
        // 10^n is 2^n × 5^n, and only the second factor needs rounding.
        var binaryPart =
                new BinaryFloat(value.signum() < 0, value.unscaledValue().abs(), -value.scale(), PRECISION);
        BinaryFloat fives = powerOfFive(Math.abs(value.scale()));
        return value.scale() > 0 ? binaryPart.divide(fives) : binaryPart.multiply(fives);
    }

    /** Large powers are rounded on the way, at the same points as in Go, so that ties fall on the same side. */
    private static BinaryFloat powerOfFive(int power) {
        int exact = Math.min(power, LONG_POWER_OF_FIVE);
        var result = new BinaryFloat(false, BigInteger.valueOf(Math.powExact(5L, exact)), 0, 2 * PRECISION);
        var square = new BinaryFloat(false, FIVE, 0, 3 * PRECISION);
        for (int rest = power - exact; rest > 0; rest >>= 1) {
            if ((rest & 1) == 1) {
                result = result.multiply(square);
            }
            square = square.multiply(square);
        }
        return result;
    }

    boolean isZero() {
        return mantissa.signum() == 0;
    }

    boolean isWhole() {
        return isZero() || exponent + mantissa.getLowestSetBit() >= 0;
    }

    /** The least {@code n} for which the absolute value is below {@code 2^n}; 0 for zero. */
    long binaryMagnitude() {
        return isZero() ? 0 : exponent + mantissa.bitLength();
    }

    /** Rounds towards zero. */
    BigInteger truncate() {
        BigInteger whole = mantissa.shiftLeft(Math.toIntExact(exponent));
        return negative ? whole.negate() : whole;
    }

    BinaryFloat negate() {
        return new BinaryFloat(!negative, mantissa, exponent, precision);
    }

    BinaryFloat abs() {
        return negative ? negate() : this;
    }

    BinaryFloat add(BinaryFloat other) {
        long shared = Math.min(exponent, other.exponent);
        BigInteger sum = inUnitsOf(shared).add(other.inUnitsOf(shared));
        return round(sum.signum() < 0, sum.abs(), shared);
    }

    BinaryFloat subtract(BinaryFloat other) {
        return add(other.negate());
    }

    BinaryFloat multiply(BinaryFloat other) {
        return round(negative != other.negative, mantissa.multiply(other.mantissa), exponent + other.exponent);
    }

    BinaryFloat divide(BinaryFloat divisor) {
        // Two bits beyond the precision: one to round by, and one to show that something remained.
        int shift = Math.max(0, precision + 2 + divisor.mantissa.bitLength() - mantissa.bitLength());
        BigInteger[] division = mantissa.shiftLeft(shift).divideAndRemainder(divisor.mantissa);
        BigInteger quotient = division[1].signum() == 0 ? division[0] : division[0].setBit(0);
        return round(negative != divisor.negative, quotient, exponent - divisor.exponent - shift);
    }

    private BigInteger inUnitsOf(long unitExponent) {
        return (negative ? mantissa.negate() : mantissa).shiftLeft(Math.toIntExact(exponent - unitExponent));
    }

    private BinaryFloat round(boolean resultNegative, BigInteger exact, long exactExponent) {
        int excess = exact.bitLength() - precision;
        if (excess <= 0) {
            return new BinaryFloat(resultNegative, exact, exact.signum() == 0 ? 0 : exactExponent, precision);
        }
        BigInteger kept = exact.shiftRight(excess);
        boolean up = exact.testBit(excess - 1) && (kept.testBit(0) || exact.getLowestSetBit() < excess - 1);
        // Rounding up can carry into a new bit, which the second pass drops exactly.
        return round(resultNegative, up ? kept.add(BigInteger.ONE) : kept, exactExponent + excess);
    }
}
