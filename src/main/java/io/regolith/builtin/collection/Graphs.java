package io.regolith.builtin.collection;

import io.regolith.builtin.Budget;
import io.regolith.builtin.Builtin;
import io.regolith.builtin.Call;
import io.regolith.value.Kind;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoCollection;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoSet;
import io.regolith.value.RegoValue;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** {@code graph.*}. A graph is an object that gives each vertex's neighbours; what is not a key is not a vertex. */
public final class Graphs {
    private Graphs() {}

    public static List<Builtin> all() {
        return List.of(
                Builtin.of("graph.reachable", 2, Graphs::reachable),
                Builtin.of("graph.reachable_paths", 2, Graphs::reachablePaths));
    }

    private static RegoValue reachable(Call call) {
        RegoObject graph = call.object(1);
        Deque<List<RegoValue>> pending = new ArrayDeque<>();
        pending.add(call.elements(2));
        Set<RegoValue> reached = new TreeSet<>();
        while (!pending.isEmpty()) {
            for (RegoValue vertex : pending.remove()) {
                call.budget().step();
                RegoValue edges = graph.get(vertex);
                if (edges != null && reached.add(vertex)) {
                    pending.add(neighbours(edges));
                }
            }
        }
        return RegoSet.copyOf(reached);
    }

    private static RegoValue reachablePaths(Call call) {
        var search = new PathSearch(call.object(1), call.budget());
        call.elements(2).forEach(search::startAt);
        return RegoSet.copyOf(search.found);
    }

    private static List<RegoValue> neighbours(RegoValue edges) {
        return edges instanceof RegoCollection collection && edges.kind() != Kind.OBJECT
                ? collection.values()
                : List.of();
    }

    /** A depth-first search on a stack of its own, because a path can be as long as the graph. */
    private static final class PathSearch {
        private final RegoObject graph;
        private final Budget budget;
        private final List<RegoValue> path = new ArrayList<>();
        private final Deque<Iterator<RegoValue>> untried = new ArrayDeque<>();
        private final Set<RegoValue> onPath = new TreeSet<>();
        private final Set<RegoValue> found = new TreeSet<>();
        private long foundBytes;

        PathSearch(RegoObject graph, Budget budget) {
            this.graph = graph;
            this.budget = budget;
        }

        void startAt(RegoValue root) {
            RegoValue edges = graph.get(root);
            if (edges != null) {
                enter(root, edges);
            }
            while (!untried.isEmpty()) {
                budget.step();
                if (untried.element().hasNext()) {
                    follow(untried.element().next());
                } else {
                    leave();
                }
            }
        }

        private void follow(RegoValue neighbour) {
            RegoValue edges = graph.get(neighbour);
            // OPA does not look for a cycle on the first step, so a root's edge to itself is followed once.
            if (edges == null || (path.size() > 1 && onPath.contains(neighbour))) {
                endPath();
            } else {
                enter(neighbour, edges);
            }
        }

        private void enter(RegoValue vertex, RegoValue edges) {
            path.addLast(vertex);
            onPath.add(vertex);
            List<RegoValue> neighbours = neighbours(edges);
            untried.push(neighbours.iterator());
            if (neighbours.isEmpty()) {
                endPath();
            }
        }

        private void leave() {
            untried.pop();
            RegoValue vertex = path.removeLast();
            if (path.isEmpty() || !vertex.equals(path.getFirst())) {
                onPath.remove(vertex);
            }
        }

        private void endPath() {
            budget.steps(path.size());
            RegoArray ended = RegoArray.copyOf(path);
            if (found.add(ended)) {
                foundBytes += ended.weight();
                budget.require(foundBytes);
            }
        }
    }
}
