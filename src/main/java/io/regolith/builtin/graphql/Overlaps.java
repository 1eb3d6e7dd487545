package io.regolith.builtin.graphql;

import io.regolith.builtin.Budget;
import io.regolith.builtin.graphql.Scope.Selected;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Checks that the fields which answer under one key can be merged into one answer. */
final class Overlaps {
    private static final int BYTES_PER_PAIR = 80;

    /** Two scopes, which are {@code exclusive} if no object can be in both. */
    private record Pair(Scope first, Scope second, boolean exclusive) {}

    private final Schema schema;
    private final Budget budget;
    private final Set<Pair> compared = new HashSet<>();

    Overlaps(Schema schema, Budget budget) {
        this.schema = schema;
        this.budget = budget;
    }

    /** Checks a scope and those below it. The fragments that it spreads are checked on their own. */
    void check(Scope scope) {
        for (Map<String, Selected> byParent : scope.fields().values()) {
            List<Selected> rivals = List.copyOf(byParent.values());
            for (int i = 0; i < rivals.size(); i++) {
                check(rivals.get(i).below());
                for (Selected earlier : rivals.subList(0, i)) {
                    compare(earlier, rivals.get(i), false, 0);
                }
            }
        }
        for (Scope fragment : scope.fragments()) {
            compare(scope, fragment, false, 0);
        }
    }

    private void compare(Scope first, Scope second, boolean exclusive, int depth) {
        budget.steps(1L + second.fields().size());
        budget.requireDepth(depth);
        if (first.equals(second) || isRepeat(first, second, exclusive)) {
            return;
        }
        compareFields(first, second, exclusive, depth);
        for (Scope fragment : first.fragments()) {
            compare(fragment, second, exclusive, depth + 1);
        }
        for (Scope fragment : second.fragments()) {
            compare(first, fragment, exclusive, depth + 1);
        }
    }

    /** Only fragments make the paths to a pair multiply, so other pairs need not be remembered. */
    private boolean isRepeat(Scope first, Scope second, boolean exclusive) {
        if (first.fragments().isEmpty() && second.fragments().isEmpty()) {
            return false;
        }
        budget.require(compared.size(), BYTES_PER_PAIR);
        return !compared.add(new Pair(first, second, exclusive));
    }

    private void compareFields(Scope first, Scope second, boolean exclusive, int depth) {
        for (Map.Entry<String, Map<String, Selected>> key : second.fields().entrySet()) {
            if (!(first.fields().get(key.getKey()) instanceof Map<String, Selected> rivals)) {
                continue;
            }
            for (Selected one : rivals.values()) {
                for (Selected other : key.getValue().values()) {
                    compare(one, other, exclusive, depth);
                }
            }
        }
    }

    private void compare(Selected one, Selected other, boolean parentsExclusive, int depth) {
        boolean exclusive = parentsExclusive
                || (one.parent().kind() == TypeKind.OBJECT
                        && other.parent().kind() == TypeKind.OBJECT
                        && !one.parent().name().equals(other.parent().name()));
        budget.steps(1L + one.call().length());
        if (!(exclusive || one.call().equals(other.call())) || !haveOneShape(one, other)) {
            throw other.node()
                    .invalid("the fields %s and %s answer under one key but cannot be merged"
                            .formatted(one.node().name(), other.node().name()));
        }
        compare(one.below(), other.below(), exclusive, depth + 1);
    }

    private boolean haveOneShape(Selected one, Selected other) {
        return one.type().wrappersFit(other.type())
                && other.type().wrappersFit(one.type())
                && (one.type().name().equals(other.type().name()) || !(isLeaf(one) || isLeaf(other)));
    }

    private boolean isLeaf(Selected field) {
        return schema.type(field.type().name(), field.node()).kind().isLeaf();
    }
}
