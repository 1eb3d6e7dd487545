package io.regolith.builtin.collection;

import io.regolith.builtin.Builtin;
import io.regolith.builtin.Call;
import io.regolith.value.RegoBoolean;
import java.util.List;

/** The comparison operators, which order any two values. */
public final class Comparisons {
    private Comparisons() {}

    public static List<Builtin> all() {
        return List.of(
                Builtin.of("equal", 2, call -> RegoBoolean.of(call.value(1).equals(call.value(2)))),
                Builtin.of("neq", 2, call -> RegoBoolean.of(!call.value(1).equals(call.value(2)))),
                Builtin.of("lt", 2, call -> RegoBoolean.of(order(call) < 0)),
                Builtin.of("lte", 2, call -> RegoBoolean.of(order(call) <= 0)),
                Builtin.of("gt", 2, call -> RegoBoolean.of(order(call) > 0)),
                Builtin.of("gte", 2, call -> RegoBoolean.of(order(call) >= 0)));
    }

    private static int order(Call call) {
        return call.value(1).compareTo(call.value(2));
    }
}
