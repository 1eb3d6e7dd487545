package io.regolith.builtin.schema;

import io.regolith.value.RegoValue;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A compiled schema, or a part of one. */
sealed interface Subschema {
    Subschema ANYTHING = new Constant(true);

    /** {@code true} or {@code false}. */
    record Constant(boolean accepts) implements Subschema {}

    /** An object of keywords. Without types it takes any, and the checks apply only to a value of an allowed type. */
    record Constraints(List<String> types, List<Check> checks) implements Subschema {}

    /** What a {@code $ref} names. It is filled in later, since a schema may refer to itself. */
    final class Link implements Subschema {
        private @Nullable Subschema target;

        void fill(Subschema compiled) {
            target = compiled;
        }

        Subschema target() {
            return Objects.requireNonNull(target);
        }
    }

    /** What one keyword, or a few that work together, ask of a value. */
    @FunctionalInterface
    interface Check {
        void apply(RegoValue value, Findings findings);
    }
}
