package io.regolith.builtin.schema;

import io.regolith.value.RegoObject;
import io.regolith.value.Utf8;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One way in which a document fails its schema. Most are dropped with a failed alternative, so the words come late.
 *
 * @param description makes the words, given the name of the field
 */
record Violation(String type, Field field, UnaryOperator<String> description) {
    /** A place in the document. */
    record Field(@Nullable Field parent, String name) {
        static final Field ROOT = new Field(null, "(Root)");

        Field child(String key) {
            return new Field(this, key);
        }

        String path() {
            Deque<String> names = new ArrayDeque<>();
            for (Field field = this; field.parent != null; field = field.parent) {
                names.push(field.name);
            }
            return parent == null ? name : String.join(".", names);
        }
    }

    RegoObject toValue() {
        String path = Utf8.wellFormed(field.path());
        String words = Utf8.wellFormed(description.apply(path));
        return RegoObject.builder()
                .put("type", type)
                .put("field", path)
                .put("desc", words)
                .put("error", path + ": " + words)
                .build();
    }
}
