package io.regolith.builtin.graphql;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds out whether references between names run in a circle, without recursion. */
final class Cycles {
    private Cycles() {}

    /** Takes away the names that nothing refers to until none is left. What cannot be taken away is on or behind a cycle. */
    static boolean existIn(Map<String, ? extends Collection<String>> references) {
        Map<String, Integer> referrers = new HashMap<>();
        references.values().forEach(targets -> targets.forEach(target -> referrers.merge(target, 1, Integer::sum)));
        Deque<String> unreferenced = new ArrayDeque<>(references.keySet());
        unreferenced.removeIf(referrers::containsKey);
        while (!unreferenced.isEmpty()) {
            Collection<String> targets = references.get(unreferenced.pop());
            for (String target : targets == null ? List.<String>of() : targets) {
                if (referrers.computeIfPresent(target, (_, count) -> count == 1 ? null : count - 1) == null) {
                    unreferenced.push(target);
                }
            }
        }
        return !referrers.isEmpty();
    }
}
