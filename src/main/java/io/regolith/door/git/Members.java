package io.regolith.door.git;

import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the members of values whose shape a schema has checked. An absent list is an empty one. */
final class Members {
    private Members() {}

    static Optional<String> text(RegoObject object, String key) {
        return object.get(key) instanceof RegoString text ? Optional.of(text.value()) : Optional.empty();
    }

    static String requiredText(RegoObject object, String key) {
        return text(object, key).orElseThrow();
    }

    static RegoObject object(RegoObject object, String key) {
        return object.get(key) instanceof RegoObject member ? member : RegoObject.EMPTY;
    }

    static List<RegoObject> objects(RegoObject object, String key) {
        return items(object, key).map(RegoObject.class::cast).toList();
    }

    static List<String> texts(RegoObject object, String key) {
        return items(object, key).map(item -> ((RegoString) item).value()).toList();
    }

    private static Stream<RegoValue> items(RegoObject object, String key) {
        return object.get(key) instanceof RegoArray items ? items.values().stream() : Stream.empty();
    }
}
