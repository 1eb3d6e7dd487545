package io.regolith.door.git;

import io.regolith.value.Lookup;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import java.util.List;

/** Reads members whose shape a schema has checked, so another shape is a bug and throws. An absent list is empty. */
final class Checked {
    private Checked() {}

    static String text(RegoObject object, String key) {
        return Lookup.text(object, key).orElseThrow();
    }

    static List<RegoObject> objects(RegoObject object, String key) {
        return Lookup.elements(object, key).stream().map(RegoObject.class::cast).toList();
    }

    static List<String> texts(RegoObject object, String key) {
        return Lookup.elements(object, key).stream()
                .map(item -> ((RegoString) item).value())
                .toList();
    }
}
