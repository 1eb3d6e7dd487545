package io.regolith.builtin.collection;

import io.regolith.builtin.Budget;
import io.regolith.builtin.Builtin;
import io.regolith.builtin.Call;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoCollection;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.List;

/** {@code walk}. Compiled code scans its result: every {@code [path, value]} pair, each parent before its children. */
public final class Walk {
    /** The heap that a pair and its path take, besides the path's references. Keys and values are shared. */
    private static final int PAIR_BYTES = 96;

    private final Budget budget;
    private final List<RegoValue> path = new ArrayList<>();
    private final List<RegoValue> pairs = new ArrayList<>();
    private long bytes;

    private Walk(Budget budget) {
        this.budget = budget;
    }

    public static List<Builtin> all() {
        return List.of(Builtin.of("walk", 1, Walk::walk));
    }

    private static RegoValue walk(Call call) {
        var walk = new Walk(call.budget());
        walk.visit(call.value(1));
        return RegoArray.copyOf(walk.pairs);
    }

    private void visit(RegoValue value) {
        bytes += PAIR_BYTES + (long) Integer.BYTES * path.size();
        budget.require(bytes);
        budget.steps(1L + path.size());
        pairs.add(RegoArray.of(RegoArray.copyOf(path), value));
        if (value instanceof RegoCollection collection) {
            for (int position = 0; position < collection.size(); position++) {
                path.addLast(collection.keyAt(position));
                visit(collection.valueAt(position));
                path.removeLast();
            }
        }
    }
}
