package io.regolith.builtin.schema;

import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import org.jspecify.annotations.Nullable;

/** The versions of JSON Schema that OPA tells apart. */
enum Draft {
    V4("http://json-schema.org/draft-04/schema"),
    V6("http://json-schema.org/draft-06/schema"),
    V7("http://json-schema.org/draft-07/schema"),
    /** For a schema that names no draft or a later one: draft 7, with draft 4's spellings too. */
    HYBRID(null);

    private final @Nullable String address;

    Draft(@Nullable String address) {
        this.address = address;
    }

    static @Nullable Draft at(Reference reference) {
        for (Draft draft : values()) {
            if (reference.toString().equals(draft.address)) {
                return draft;
            }
        }
        return null;
    }

    /** The draft that a whole document names, if it is one of these. */
    static @Nullable Draft declaredBy(RegoValue document) {
        if (document instanceof RegoBoolean) {
            return null;
        }
        if (!(document instanceof RegoObject object)) {
            throw Faults.of("schema is invalid");
        }
        return switch (object.get("$schema")) {
            case null -> null;
            case RegoString address -> at(Reference.parse(address.value()));
            default -> throw Faults.notOfType("$schema", "string");
        };
    }

    String idKeyword(RegoObject schema) {
        return this == V4 || (this == HYBRID && schema.get("id") != null) ? "id" : "$id";
    }
}
