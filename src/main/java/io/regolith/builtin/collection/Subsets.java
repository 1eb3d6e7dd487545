package io.regolith.builtin.collection;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoCollection;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoSet;
import io.regolith.value.RegoValue;
import org.jspecify.annotations.Nullable;

/** {@code object.subset}: whether the second value is contained in the first. */
final class Subsets {
    private Subsets() {}

    static RegoValue subset(Call call) {
        RegoValue whole = call.value(1);
        RegoValue part = call.value(2);
        if (whole instanceof RegoArray array && part instanceof RegoSet set) {
            return RegoBoolean.of(coversMembers(array, set));
        }
        if (!(whole instanceof RegoCollection) || whole.kind() != part.kind()) {
            throw BuiltinException.operand(2, "must be a collection of the type of operand 1, or a set after an array");
        }
        return RegoBoolean.of(contains(whole, part));
    }

    private static boolean contains(@Nullable RegoValue whole, RegoValue part) {
        return switch (whole) {
            case RegoObject object when part instanceof RegoObject entries -> containsEntries(object, entries);
            case RegoSet set
            when part instanceof RegoSet members -> members.values().stream().allMatch(set::contains);
            case RegoArray array when part instanceof RegoArray run -> containsRun(array, run);
            case null, default -> part.equals(whole);
        };
    }

    private static boolean containsEntries(RegoObject object, RegoObject entries) {
        for (int position = 0; position < entries.size(); position++) {
            if (!contains(object.get(entries.keyAt(position)), entries.valueAt(position))) {
                return false;
            }
        }
        return true;
    }

    /** OPA counts matching elements, so a repeated one makes up for a missing member, and no empty array covers. */
    private static boolean coversMembers(RegoArray array, RegoSet set) {
        return !array.isEmpty() && array.values().stream().filter(set::contains).count() >= set.size();
    }

    /** Whether the run's elements stand side by side in the array. Knuth-Morris-Pratt keeps this linear. */
    private static boolean containsRun(RegoArray array, RegoArray run) {
        int[] fallback = new int[run.size()];
        for (int position = 1; position < run.size(); position++) {
            fallback[position] = extend(run, fallback, fallback[position - 1], run.valueAt(position));
        }
        int matched = 0;
        for (int position = 0; position < array.size() && matched < run.size(); position++) {
            matched = extend(run, fallback, matched, array.valueAt(position));
        }
        return matched == run.size();
    }

    /** How much of the run is matched after one more element. */
    private static int extend(RegoArray run, int[] fallback, int matched, RegoValue next) {
        int length = matched;
        while (!next.equals(run.valueAt(length))) {
            if (length == 0) {
                return 0;
            }
            length = fallback[length - 1];
        }
        return length + 1;
    }
}
