package io.regolith.door.onap;

import io.regolith.http.Problem;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The parts of a package's result that a caller asks for. A filter is a path with slashes, and an empty one is all. */
record Filters(List<String> paths) {
    private static final int MAX_FILTERS = 1000;

    /** Many filters can pick one value, and each gets a copy. Up to this weight nobody minds. */
    private static final long SMALL_OUTPUT = 16 << 20;

    private static final int MAX_GROWTH = 4;

    static Filters of(List<RegoValue> items) {
        if (items.size() > MAX_FILTERS) {
            throw Problem.invalid("policyFilter can have at most %d items".formatted(MAX_FILTERS));
        }
        return new Filters(items.stream()
                .map(item -> {
                    if (item instanceof RegoString path) {
                        return path.value();
                    }
                    throw Problem.invalid("each item of policyFilter must be a string");
                })
                .toList());
    }

    /** The members {@code output} and, unless every filter matches, {@code statusMessage}. */
    RegoObject.Builder apply(RegoObject result) {
        RegoObject.Builder answer = RegoObject.builder();
        if (!result.isEmpty() && paths.contains("")) {
            return answer.put("output", result);
        }
        RegoObject.Builder matches = RegoObject.builder();
        IdentityHashMap<RegoObject, RegoObject> asJson = new IdentityHashMap<>();
        boolean allMatch = true;
        for (String path : paths) {
            RegoValue found = find(result, path, asJson);
            if (found == null) {
                allMatch = false;
            } else {
                matches.put(path, found);
            }
        }
        RegoObject output = matches.build();
        if (output.weight() > Math.max(SMALL_OUTPUT, MAX_GROWTH * result.weight())) {
            throw Problem.invalid("the filters pick the same large value too many times; ask for it once");
        }
        answer.put("output", output.isEmpty() ? RegoNull.NULL : output);
        return allMatch
                ? answer
                : answer.put("statusMessage", "Policy Filter(s) not matching, Valid Filter(s) are: " + valid(result));
    }

    /** As in ONAP, a value that is no object ends the path, and is the match. */
    private static @Nullable RegoValue find(
            RegoObject result, String path, IdentityHashMap<RegoObject, RegoObject> asJson) {
        RegoValue value = result;
        for (String key : path.split("/", -1)) {
            if (value instanceof RegoObject object) {
                value = asJson.computeIfAbsent(object, JsonWriter::withStringKeys)
                        .get(key);
            }
        }
        return value;
    }

    private static Set<String> valid(RegoObject result) {
        Set<String> paths = new TreeSet<>();
        JsonWriter.withStringKeys(result).forEach((key, value) -> {
            String name = ((RegoString) key).value();
            paths.add(name);
            if (value instanceof RegoObject child) {
                JsonWriter.withStringKeys(child)
                        .keys()
                        .forEach(member -> paths.add(name + "/" + ((RegoString) member).value()));
            }
        });
        return paths;
    }
}
