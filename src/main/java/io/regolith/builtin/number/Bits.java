package io.regolith.builtin.number;

import io.regolith.builtin.Builtin;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoValue;
import java.math.BigInteger;
import java.util.List;
import java.util.function.BinaryOperator;

/** {@code bits.*}, on two's complement integers of any size. */
public final class Bits {
    private Bits() {}

    public static List<Builtin> all() {
        return List.of(
                Builtin.of("bits.and", 2, call -> combine(call, BigInteger::and)),
                Builtin.of("bits.or", 2, call -> combine(call, BigInteger::or)),
                Builtin.of("bits.xor", 2, call -> combine(call, BigInteger::xor)),
                Builtin.of("bits.negate", 1, Bits::negate),
                Builtin.of("bits.lsh", 2, Bits::shiftLeft),
                Builtin.of("bits.rsh", 2, Bits::shiftRight));
    }

    private static RegoValue combine(Call call, BinaryOperator<BigInteger> operation) {
        return Numbers.of(operation.apply(Numbers.wholeOperand(call, 1), Numbers.wholeOperand(call, 2)), call.budget());
    }

    private static RegoValue negate(Call call) {
        return Numbers.of(Numbers.wholeOperand(call, 1).not(), call.budget());
    }

    private static RegoValue shiftLeft(Call call) {
        BigInteger value = Numbers.wholeOperand(call, 1);
        int distance = distance(call);
        if (value.signum() != 0) {
            Numbers.requireBits((long) value.bitLength() + distance, call.budget());
        }
        return RegoNumber.of(value.shiftLeft(distance));
    }

    private static RegoValue shiftRight(Call call) {
        return Numbers.of(Numbers.wholeOperand(call, 1).shiftRight(distance(call)), call.budget());
    }

    /** OPA reads the low 64 bits of the distance. Any that exceeds an {@code int} has the effect of the largest. */
    private static int distance(Call call) {
        BigInteger distance = Numbers.wholeOperand(call, 2);
        if (distance.signum() < 0) {
            throw BuiltinException.operand(2, "must be an unsigned integer number but got a negative integer");
        }
        long low = distance.longValue();
        return low < 0 ? Integer.MAX_VALUE : Math.clamp(low, 0, Integer.MAX_VALUE);
    }
}
