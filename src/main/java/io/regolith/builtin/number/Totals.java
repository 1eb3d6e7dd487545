package io.regolith.builtin.number;

import io.regolith.builtin.Builtin;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoValue;
import java.math.BigInteger;
import java.util.List;
import java.util.function.BinaryOperator;

/** {@code sum} and {@code product}: exact if every element is an integer, and otherwise rounded at each step. */
public final class Totals {
    /** OPA starts a product from a {@code float64}, which then sets the precision of every step. */
    private static final BinaryFloat EMPTY_PRODUCT = BinaryFloat.one(Double.PRECISION);

    private Totals() {}

    public static List<Builtin> all() {
        return List.of(Builtin.of("sum", 1, Totals::sum), Builtin.of("product", 1, Totals::product));
    }

    private static RegoValue sum(Call call) {
        long sum = 0;
        for (RegoValue element : call.elements(1)) {
            if (!(element instanceof RegoNumber number && Arithmetic.isHalfLong(number))
                    || Math.abs(sum) >= Long.MAX_VALUE / 2) {
                return isAllWhole(call)
                        ? exactTotal(call, BigInteger.ZERO, BigInteger::add)
                        : roundedTotal(call, BinaryFloat.ZERO, BinaryFloat::add);
            }
            sum += number.longValue();
        }
        return RegoNumber.of(sum);
    }

    private static RegoValue product(Call call) {
        return isAllWhole(call)
                ? exactTotal(call, BigInteger.ONE, BigInteger::multiply)
                : roundedTotal(call, EMPTY_PRODUCT, BinaryFloat::multiply);
    }

    private static boolean isAllWhole(Call call) {
        for (RegoValue element : call.elements(1)) {
            if (Numbers.whole(number(call, element), call.budget()) == null) {
                return false;
            }
        }
        return true;
    }

    private static RegoValue exactTotal(Call call, BigInteger start, BinaryOperator<BigInteger> operation) {
        BigInteger total = start;
        for (RegoValue element : call.elements(1)) {
            total = operation.apply(
                    total, Numbers.exact(number(call, element), call.budget()).toBigInteger());
            Numbers.requireBits(total.bitLength(), call.budget());
        }
        return RegoNumber.of(total);
    }

    private static RegoValue roundedTotal(Call call, BinaryFloat start, BinaryOperator<BinaryFloat> operation) {
        BinaryFloat total = start;
        for (RegoValue element : call.elements(1)) {
            total = operation.apply(total, Numbers.rounded(number(call, element), call.budget()));
        }
        return Numbers.of(total, call.budget());
    }

    private static RegoNumber number(Call call, RegoValue element) {
        if (element instanceof RegoNumber number) {
            return number;
        }
        throw BuiltinException.elementType(1, call.value(1), element, "number");
    }
}
