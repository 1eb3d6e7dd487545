package io.regolith.builtin.collection;

import io.regolith.builtin.Builtin;
import io.regolith.builtin.Call;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.List;

/** {@code array.*}. */
public final class ArrayFunctions {
    private ArrayFunctions() {}

    public static List<Builtin> all() {
        return List.of(
                Builtin.of("array.concat", 2, ArrayFunctions::concat),
                Builtin.of("array.flatten", 1, ArrayFunctions::flatten),
                Builtin.of(
                        "array.reverse",
                        1,
                        call -> RegoArray.copyOf(call.array(1).values().reversed())),
                Builtin.of("array.slice", 3, ArrayFunctions::slice));
    }

    private static RegoValue concat(Call call) {
        List<RegoValue> elements =
                new ArrayList<>(call.array(1).size() + call.array(2).size());
        elements.addAll(call.array(1).values());
        elements.addAll(call.array(2).values());
        return RegoArray.copyOf(elements);
    }

    /** Opens one level only. */
    private static RegoValue flatten(Call call) {
        List<RegoValue> elements = new ArrayList<>();
        for (RegoValue element : call.array(1).values()) {
            if (element instanceof RegoArray nested) {
                // One large array of the input can appear here many times over.
                call.budget().require((long) elements.size() + nested.size(), Long.BYTES);
                elements.addAll(nested.values());
            } else {
                elements.add(element);
            }
        }
        return RegoArray.copyOf(elements);
    }

    private static RegoValue slice(Call call) {
        RegoArray array = call.array(1);
        long start = call.integer(2);
        int end = Math.clamp(call.integer(3), 0, array.size());
        return RegoArray.copyOf(array.values().subList(Math.clamp(start, 0, end), end));
    }
}
