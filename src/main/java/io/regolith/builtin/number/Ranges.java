package io.regolith.builtin.number;

import io.regolith.builtin.Budget;
import io.regolith.builtin.Builtin;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoValue;
import java.math.BigInteger;
import java.util.List;

/** {@code numbers.range} and {@code numbers.range_step}: both ends included, counting up or down. */
public final class Ranges {
    private Ranges() {}

    public static List<Builtin> all() {
        return List.of(
                Builtin.of("numbers.range", 2, Ranges::range), Builtin.of("numbers.range_step", 3, Ranges::rangeStep));
    }

    private static RegoValue range(Call call) {
        return range(Numbers.wholeOperand(call, 1), Numbers.wholeOperand(call, 2), BigInteger.ONE, call.budget());
    }

    private static RegoValue rangeStep(Call call) {
        BigInteger from = Numbers.wholeOperand(call, 1);
        BigInteger to = Numbers.wholeOperand(call, 2);
        BigInteger step = Numbers.wholeOperand(call, 3);
        if (step.signum() <= 0) {
            throw BuiltinException.failed("step must be a positive integer");
        }
        return range(from, to, step, call.budget());
    }

    private static RegoValue range(BigInteger from, BigInteger to, BigInteger step, Budget budget) {
        BigInteger count = to.subtract(from).abs().divide(step).add(BigInteger.ONE);
        if (count.bitLength() >= Integer.SIZE) {
            throw budget.memoryExceeded();
        }
        var elements = count.intValue();
        budget.require(
                elements,
                Math.max(RegoNumber.of(from).weight(), RegoNumber.of(to).weight()));

        BigInteger stride = from.compareTo(to) <= 0 ? step : step.negate();
        boolean fitsLong = from.bitLength() < Long.SIZE && to.bitLength() < Long.SIZE;
        var range = new RegoValue[elements];
        for (int index = 0; index < elements; index++) {
            // Long arithmetic may wrap on the way, but it arrives at a value between the ends.
            range[index] = fitsLong
                    ? RegoNumber.of(from.longValue() + index * stride.longValue())
                    : Numbers.of(from.add(stride.multiply(BigInteger.valueOf(index))), budget);
        }
        return RegoArray.of(range);
    }
}
