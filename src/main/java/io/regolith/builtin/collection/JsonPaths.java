package io.regolith.builtin.collection;

import io.regolith.builtin.Budget;
import io.regolith.builtin.Builtin;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.List;

/** {@code json.filter}, {@code json.remove} and {@code json.patch}, which name the parts of a document by paths. */
public final class JsonPaths {
    /** The heap that one segment takes, as a string and as a branch of a {@link PathTree}. */
    private static final int SEGMENT_BYTES = 192;

    private JsonPaths() {}

    public static List<Builtin> all() {
        return List.of(
                Builtin.of("json.filter", 2, JsonPaths::filter),
                Builtin.of("json.remove", 2, JsonPaths::remove),
                Builtin.of("json.patch", 2, JsonPatch::patch));
    }

    private static RegoValue filter(Call call) {
        RegoObject document = call.object(1);
        return paths(call).keepIn(document);
    }

    private static RegoValue remove(Call call) {
        RegoObject document = call.object(1);
        return paths(call).removeFrom(document);
    }

    private static PathTree paths(Call call) {
        var tree = new PathTree();
        long branches = 0;
        for (RegoValue path : call.elements(2)) {
            branches += tree.add(segments(path, call.budget()));
            call.budget().require(branches, SEGMENT_BYTES);
        }
        return tree;
    }

    /** A path is an array of keys, or a JSON pointer with any number of slashes in front. */
    static List<RegoValue> segments(RegoValue path, Budget budget) {
        List<RegoValue> segments =
                switch (path) {
                    case RegoArray array -> array.values();
                    case RegoString pointer -> pointer.value().isEmpty() ? List.of() : split(pointer.value(), budget);
                    default ->
                        throw BuiltinException.operand(
                                2,
                                "must have paths that are strings or arrays of keys but got "
                                        + path.kind().typeName());
                };
        budget.require(segments.size(), SEGMENT_BYTES);
        budget.steps(segments.size());
        return segments;
    }

    private static List<RegoValue> split(String pointer, Budget budget) {
        int start = 0;
        while (pointer.startsWith("/", start)) {
            start++;
        }
        List<RegoValue> segments = new ArrayList<>();
        while (start <= pointer.length()) {
            int slash = pointer.indexOf('/', start);
            int end = slash < 0 ? pointer.length() : slash;
            budget.require(segments.size(), SEGMENT_BYTES);
            segments.add(RegoString.of(
                    pointer.substring(start, end).replace("~1", "/").replace("~0", "~")));
            start = end + 1;
        }
        return segments;
    }
}
