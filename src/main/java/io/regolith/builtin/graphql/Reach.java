package io.regolith.builtin.graphql;

import io.regolith.builtin.Budget;
import io.regolith.builtin.graphql.Scope.Selected;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Checks how much an operation asks for: one field in a subscription, and no deep introspection. */
final class Reach {
    private static final Set<String> INTROSPECTION_ROOTS = Set.of("__schema", "__type");
    private static final Set<String> INTROSPECTION_LISTS =
            Set.of("fields", "interfaces", "possibleTypes", "inputFields");
    private static final int MAX_NESTED_LISTS = 2;

    private final Budget budget;
    private final Map<Scope, Integer> nestedLists = new HashMap<>();

    Reach(Budget budget) {
        this.budget = budget;
    }

    void check(Node operation, Scope scope) {
        countNestedLists(scope, 0);
        if (operation.text(Member.OPERATION).equals("subscription")) {
            Set<String> names = new HashSet<>();
            collectNames(scope, names, new HashSet<>(), 0);
            if (names.size() > 1 || names.stream().anyMatch(name -> name.startsWith("__"))) {
                throw operation.invalid("a subscription must select one field, and not for introspection");
            }
        }
    }

    private int countNestedLists(Scope scope, int depth) {
        budget.requireDepth(depth);
        if (nestedLists.get(scope) instanceof Integer known) {
            return known;
        }
        int most = 0;
        for (Scope fragment : scope.fragments()) {
            most = Math.max(most, countNestedLists(fragment, depth + 1));
        }
        for (Map<String, Selected> byParent : scope.fields().values()) {
            for (Selected field : byParent.values()) {
                int below = countNestedLists(field.below(), depth + 1);
                if (below > MAX_NESTED_LISTS
                        && INTROSPECTION_ROOTS.contains(field.node().name())) {
                    throw field.node().invalid("introspection nests more than " + MAX_NESTED_LISTS + " lists");
                }
                most = Math.max(
                        most, below + (INTROSPECTION_LISTS.contains(field.node().name()) ? 1 : 0));
            }
        }
        nestedLists.put(scope, most);
        return most;
    }

    private void collectNames(Scope scope, Set<String> names, Set<Scope> visited, int depth) {
        budget.requireDepth(depth);
        budget.steps(1L + scope.fields().size());
        if (visited.add(scope)) {
            scope.fields()
                    .values()
                    .forEach(byParent -> byParent.values()
                            .forEach(field -> names.add(field.node().name())));
            for (Scope fragment : scope.fragments()) {
                collectNames(fragment, names, visited, depth + 1);
            }
        }
    }
}
