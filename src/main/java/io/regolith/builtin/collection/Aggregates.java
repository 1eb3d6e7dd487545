package io.regolith.builtin.collection;

import io.regolith.builtin.Builtin;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoCollection;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoSet;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Questions about a whole collection: its size, its extremes, its order and what is {@code in} it. */
public final class Aggregates {
    private Aggregates() {}

    public static List<Builtin> all() {
        return List.of(
                Builtin.of("count", 1, Aggregates::count),
                Builtin.of("max", 1, call -> greatest(call.elements(1), Comparator.naturalOrder())),
                Builtin.of("min", 1, call -> greatest(call.elements(1), Comparator.reverseOrder())),
                Builtin.of("sort", 1, Aggregates::sort),
                Builtin.of("all", 1, Aggregates::allTrue),
                Builtin.of("any", 1, call -> RegoBoolean.of(call.elements(1).contains(RegoBoolean.TRUE))),
                Builtin.of("internal.member_2", 2, Aggregates::hasValue),
                Builtin.of("internal.member_3", 3, Aggregates::hasEntry));
    }

    private static RegoValue count(Call call) {
        return switch (call.value(1)) {
            case RegoCollection collection -> RegoNumber.of(collection.size());
            case RegoString text ->
                RegoNumber.of(text.value().codePointCount(0, text.value().length()));
            case RegoValue other -> throw BuiltinException.operandType(1, other, "array", "object", "set", "string");
        };
    }

    /** Of equal elements, such as {@code 1} and {@code 1.0}, OPA gives the last. */
    private static @Nullable RegoValue greatest(List<RegoValue> elements, Comparator<RegoValue> order) {
        RegoValue greatest = null;
        for (RegoValue element : elements) {
            if (greatest == null || order.compare(element, greatest) >= 0) {
                greatest = element;
            }
        }
        return greatest;
    }

    private static RegoValue sort(Call call) {
        List<RegoValue> sorted = new ArrayList<>(call.elements(1));
        Collections.sort(sorted);
        return RegoArray.copyOf(sorted);
    }

    private static RegoValue allTrue(Call call) {
        return RegoBoolean.of(call.elements(1).stream().allMatch(RegoBoolean.TRUE::equals));
    }

    /** {@code value in collection}. */
    private static RegoValue hasValue(Call call) {
        RegoValue value = call.value(1);
        return RegoBoolean.of(
                switch (call.value(2)) {
                    case RegoSet set -> set.contains(value);
                    case RegoCollection collection -> collection.values().contains(value);
                    default -> false;
                });
    }

    /** {@code key, value in collection}. */
    private static RegoValue hasEntry(Call call) {
        return RegoBoolean.of(call.value(2).equals(call.value(3).get(call.value(1))));
    }
}
