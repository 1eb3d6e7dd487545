package io.regolith.builtin.collection;

import io.regolith.builtin.Builtin;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.value.RegoSet;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The set operators, and their forms for a set of sets. */
public final class Sets {
    private Sets() {}

    public static List<Builtin> all() {
        return List.of(
                Builtin.of("and", 2, call -> intersection(call.set(1), call.set(2))),
                Builtin.of("or", 2, call -> union(List.of(call.set(1), call.set(2)))),
                Builtin.of("set_diff", 2, call -> difference(call.set(1), call.set(2))),
                Builtin.of("intersection", 1, Sets::intersectionOfAll),
                Builtin.of("union", 1, call -> union(memberSets(call))));
    }

    public static RegoSet difference(RegoSet left, RegoSet right) {
        return select(left, member -> !right.contains(member));
    }

    private static RegoSet intersection(RegoSet left, RegoSet right) {
        return right.size() < left.size() ? select(right, left::contains) : select(left, right::contains);
    }

    private static RegoSet intersectionOfAll(Call call) {
        return memberSets(call).stream().reduce(Sets::intersection).orElse(RegoSet.EMPTY);
    }

    private static RegoSet union(List<RegoSet> sets) {
        List<RegoValue> members = new ArrayList<>();
        for (RegoSet set : sets) {
            members.addAll(set.values());
        }
        return RegoSet.copyOf(members);
    }

    private static RegoSet select(RegoSet set, Predicate<RegoValue> wanted) {
        List<RegoValue> selected = new ArrayList<>();
        for (RegoValue member : set.values()) {
            if (wanted.test(member)) {
                selected.add(member);
            }
        }
        return selected.size() == set.size() ? set : RegoSet.copyOf(selected);
    }

    private static List<RegoSet> memberSets(Call call) {
        List<RegoSet> sets = new ArrayList<>();
        for (RegoValue member : call.set(1).values()) {
            if (!(member instanceof RegoSet set)) {
                throw BuiltinException.elementType(1, call.value(1), member, "set");
            }
            sets.add(set);
        }
        return sets;
    }
}
