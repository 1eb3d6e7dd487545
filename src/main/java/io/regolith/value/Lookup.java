package io.regolith.value;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads what lies at a path of keys in nested objects, and never fails: whatever is missing or of another type is
 * absent. So it is not for input whose faults must be reported.
 */
public final class Lookup {
    private Lookup() {}

    public static @Nullable RegoValue at(@Nullable RegoValue root, String... path) {
        RegoValue value = root;
        for (String key : path) {
            value = value instanceof RegoObject object ? object.get(key) : null;
        }
        return value;
    }

    public static Optional<String> text(@Nullable RegoValue root, String... path) {
        return at(root, path) instanceof RegoString text ? Optional.of(text.value()) : Optional.empty();
    }

    public static String textOrEmpty(@Nullable RegoValue root, String... path) {
        return text(root, path).orElse("");
    }

    /** Empty if it is absent. */
    public static RegoObject object(@Nullable RegoValue root, String... path) {
        return at(root, path) instanceof RegoObject object ? object : RegoObject.EMPTY;
    }

    /** Of an array. Empty if it is absent. */
    public static List<RegoValue> elements(@Nullable RegoValue root, String... path) {
        return at(root, path) instanceof RegoArray array ? array.values() : List.of();
    }
}
