package io.regolith.value;

import java.math.BigInteger;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An exact number. As in OPA, a number is its text, which passes through a policy unchanged; an integer that a
 * {@code long} spells the same way is kept as that {@code long}.
 */
public final class RegoNumber extends RegoValue {
    private static final RegoNumber[] SMALL = IntStream.range(0, 1024)
            .mapToObj(value -> new RegoNumber(value, null))
            .toArray(RegoNumber[]::new);

    /** Any integer of this many characters fits a {@code long}. */
    static final int SAFE_LONG_LENGTH = 18;

    private final long small;
    private final @Nullable Decimal decimal;

    private RegoNumber(long small, @Nullable Decimal decimal) {
        this.small = small;
        this.decimal = decimal;
    }

    public static RegoNumber of(long value) {
        return value >= 0 && value < SMALL.length ? SMALL[(int) value] : new RegoNumber(value, null);
    }

    public static RegoNumber of(BigInteger value) {
        return value.bitLength() < Long.SIZE ? of(value.longValue()) : parse(value.toString());
    }

    /**
     * The number with this text, in time linear in its length.
     *
     * @throws NumberFormatException if the text is not a decimal number, with an optional sign and exponent
     */
    public static RegoNumber parse(String text) {
        Decimal decimal = Decimal.parse(text);
        if (text.length() <= SAFE_LONG_LENGTH + 2) {
            OptionalLong exact = decimal.toLong();
            if (exact.isPresent() && Long.toString(exact.getAsLong()).equals(text)) {
                return of(exact.getAsLong());
            }
        }
        return new RegoNumber(0, decimal);
    }

    /** Whether this is a plainly written integer that fits a {@code long}: the fast path of arithmetic. */
    public boolean isLong() {
        return decimal == null;
    }

    /** The value of a number for which {@link #isLong} holds. */
    public long longValue() {
        if (decimal != null) {
            throw new IllegalStateException("not a plain integer: " + decimal.text());
        }
        return small;
    }

    /** The value where OPA takes an integer operand or index: {@code 2} and {@code 2.0}, but not {@code 2e0}. */
    public OptionalLong asInteger() {
        if (decimal == null) {
            return OptionalLong.of(small);
        }
        return decimal.hasExponent() ? OptionalLong.empty() : decimal.toLong();
    }

    public double doubleValue() {
        return decimal == null ? (double) small : Double.parseDouble(decimal.text());
    }

    /**
     * How many digits the number has when written without an exponent. Check it before expanding a number, because
     * {@code 1e999999999} is short to write.
     */
    public long expandedDigits() {
        return asDecimal().expandedDigits();
    }

    public String text() {
        return decimal == null ? Long.toString(small) : decimal.text();
    }

    @Override
    public Kind kind() {
        return Kind.NUMBER;
    }

    @Override
    public long weight() {
        return decimal == null
                ? NODE_BYTES
                : 4L * NODE_BYTES + 2L * decimal.text().length();
    }

    @Override
    int compareToSameKind(RegoValue other) {
        RegoNumber that = (RegoNumber) other;
        if (decimal == null && that.decimal == null) {
            return Long.compare(small, that.small);
        }
        return asDecimal().order(that.asDecimal());
    }

    @Override
    public int hashCode() {
        // Numbers that round to one double can be equal, so nothing finer than the double may count.
        return Double.hashCode(doubleValue() + 0.0);
    }

    private Decimal asDecimal() {
        return decimal == null ? Decimal.parse(Long.toString(small)) : decimal;
    }
}
