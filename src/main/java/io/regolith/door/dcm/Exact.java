package io.regolith.door.dcm;

import io.regolith.builtin.Budget;
import io.regolith.builtin.number.Numbers;
import io.regolith.value.RegoCollection;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoValue;
import java.util.stream.IntStream;

/** Compares JSON values with every digit of their numbers, where Rego takes some that are very close for equal. */
final class Exact {
    private Exact() {}

    static int compare(RegoNumber left, RegoNumber right, Budget budget) {
        return left.text().equals(right.text())
                ? 0
                : Numbers.exact(left, budget).compareTo(Numbers.exact(right, budget));
    }

    static boolean equal(RegoValue left, RegoValue right, Budget budget) {
        budget.step();
        if (left instanceof RegoNumber first && right instanceof RegoNumber second) {
            return compare(first, second, budget) == 0;
        }
        if (left instanceof RegoCollection first && right instanceof RegoCollection second) {
            return first.kind() == second.kind()
                    && first.size() == second.size()
                    && IntStream.range(0, first.size())
                            .allMatch(position -> first.keyAt(position).equals(second.keyAt(position))
                                    && equal(first.valueAt(position), second.valueAt(position), budget));
        }
        return left.equals(right);
    }
}
