package io.regolith.builtin.collection;

import io.regolith.value.RegoArray;
import io.regolith.value.RegoCollection;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoSet;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Paths, merged by their common beginnings. An array's element is named by its index as a string, never a number. */
final class PathTree {
    private final Map<RegoValue, PathTree> branches = new TreeMap<>();
    private boolean pathEndsHere;

    /** Adds a path, and tells how many branches that took. The empty path names nothing. */
    int add(List<RegoValue> path) {
        int added = 0;
        PathTree node = this;
        for (RegoValue segment : path) {
            added += node.branches.containsKey(segment) ? 0 : 1;
            node = node.branches.computeIfAbsent(segment, _ -> new PathTree());
        }
        node.pathEndsHere = !path.isEmpty();
        return added;
    }

    /** Only what the paths lead to, and what lies on the way. */
    RegoValue keepIn(RegoValue value) {
        return pathEndsHere ? value : rebuild(value, (branch, child) -> branch == null ? null : branch.keepIn(child));
    }

    /** All but what the paths lead to. */
    RegoValue removeFrom(RegoValue value) {
        return rebuild(value, (branch, child) -> {
            if (branch == null) {
                return child;
            }
            return branch.pathEndsHere ? null : branch.removeFrom(child);
        });
    }

    private RegoValue rebuild(RegoValue value, Rewrite rewrite) {
        if (!(value instanceof RegoCollection collection)) {
            return value;
        }
        RegoObject.Builder entries = RegoObject.builder();
        List<RegoValue> elements = new ArrayList<>();
        for (int position = 0; position < collection.size(); position++) {
            RegoValue key =
                    value instanceof RegoArray ? RegoString.of(Integer.toString(position)) : collection.keyAt(position);
            RegoValue child = rewrite.apply(branches.get(key), collection.valueAt(position));
            if (child != null && value instanceof RegoObject) {
                entries.put(key, child);
            } else if (child != null) {
                elements.add(child);
            }
        }
        return switch (collection) {
            case RegoObject _ -> entries.build();
            case RegoArray _ -> RegoArray.copyOf(elements);
            case RegoSet _ -> RegoSet.copyOf(elements);
        };
    }

    private interface Rewrite {
        /** What becomes of a child, given the paths that go through it, if any do; null drops it. */
        @Nullable
        RegoValue apply(@Nullable PathTree branch, RegoValue child);
    }
}
