package io.regolith.door.opa;

import io.regolith.catalog.DataEdit;
import io.regolith.catalog.DataEdit.Operation;
import io.regolith.http.Problem;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/** Turns the writes of the Data API into edits, and the edits' faults into OPA's errors. */
final class Edits {
    /** All writers of the catalog wait while these are applied. */
    private static final int MAX_OPERATIONS = 10_000;

    private static final String ABSENT = "document does not exist";
    private static final Pattern OUTER_SLASHES = Pattern.compile("^/+|(?<!/)/++$");

    private Edits() {}

    /** Makes the objects that are missing above the path. With {@code onlyIfAbsent}, an existing value needs no edit. */
    static List<DataEdit> put(RegoObject data, List<String> path, RegoValue value, boolean onlyIfAbsent) {
        RegoValue deepest = data;
        int found = 0;
        while (found < path.size() && DataEdit.child(deepest, path.get(found)) instanceof RegoValue child) {
            deepest = child;
            found++;
        }
        if (found == path.size()) {
            return onlyIfAbsent ? List.of() : List.of(new DataEdit(Operation.ADD, path, value));
        }
        if (!(deepest instanceof RegoObject)) {
            throw new Problem(
                    404,
                    "resource_conflict",
                    "storage_write_conflict_error: " + Paths.inStorage(path.subList(0, found)));
        }
        RegoValue wrapped = value;
        for (String key : path.subList(found + 1, path.size()).reversed()) {
            wrapped = RegoObject.of(key, wrapped);
        }
        return List.of(new DataEdit(Operation.ADD, path.subList(0, found + 1), wrapped));
    }

    static List<DataEdit> delete(List<String> path) {
        return List.of(new DataEdit(Operation.REMOVE, path, RegoNull.NULL));
    }

    static List<DataEdit> patch(List<String> base, RegoValue body) {
        if (!(body instanceof RegoArray operations)) {
            throw Errors.invalid("the body must be an array of operations");
        }
        if (operations.size() > MAX_OPERATIONS) {
            throw Errors.invalid("a patch may have " + MAX_OPERATIONS + " operations; split it");
        }
        return operations.values().stream()
                .map(operation -> edit(base, operation))
                .toList();
    }

    private static DataEdit edit(List<String> base, RegoValue element) {
        if (!(element instanceof RegoObject fields)) {
            throw Errors.invalid("each operation must be an object");
        }
        String name = text(fields, "op");
        Operation operation =
                switch (name) {
                    case "add" -> Operation.ADD;
                    case "replace" -> Operation.REPLACE;
                    case "remove" -> Operation.REMOVE;
                    default -> throw Errors.invalid("bad patch operation: " + name);
                };
        List<String> below =
                Paths.segments(OUTER_SLASHES.matcher(text(fields, "path")).replaceAll(""));
        List<String> path = Paths.joined(base, below).stream()
                .map(segment -> segment.replace("~1", "/").replace("~0", "~"))
                .toList();
        return new DataEdit(operation, path, Objects.requireNonNullElse(fields.get("value"), RegoNull.NULL));
    }

    private static String text(RegoObject fields, String name) {
        return Documents.field(fields, name, RegoString.class, "a string") instanceof RegoString text
                ? text.value()
                : "";
    }

    /** A DELETE reads before it removes, so the end of an array is just another position that is not there. */
    static Problem problem(DataEdit.InapplicableException fault, boolean deleting) {
        String place = Paths.inStorage(fault.path());
        return switch (fault.obstacle()) {
            case ABSENT -> Errors.notStored(ABSENT);
            case NOT_A_POSITION -> Errors.notStored(place + ": array index must be integer");
            case OUT_OF_RANGE -> Errors.notStored(place + ": array index out of range");
            case PAST_THE_END ->
                deleting
                        ? Errors.notStored(
                                place + ": array index " + (place.endsWith("/-") ? "must be integer" : "out of range"))
                        : invalidPatch(place + ": invalid patch path");
            case ROOT_REMOVED -> invalidPatch("root cannot be removed");
            case ROOT_NOT_AN_OBJECT -> invalidPatch("root must be object");
        };
    }

    private static Problem invalidPatch(String message) {
        return Errors.invalid("storage_invalid_patch_error: " + message);
    }
}
