package io.regolith.door.fleet;

import io.regolith.value.JsonWriter;
import io.regolith.value.Lookup;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads what agents send, whose versions differ: a member that is missing or of another type is simply empty. */
record AgentJson(RegoObject json) {
    static AgentJson of(@Nullable RegoValue value) {
        return new AgentJson(Lookup.object(value));
    }

    AgentJson object(String name) {
        return of(json.get(name));
    }

    String text(String name) {
        return Lookup.textOrEmpty(json, name);
    }

    List<String> texts(String name) {
        return elements(name).stream()
                .filter(RegoString.class::isInstance)
                .map(text -> ((RegoString) text).value())
                .toList();
    }

    List<RegoValue> elements(String name) {
        return Lookup.elements(json, name);
    }

    long number(String name) {
        return json.get(name) instanceof RegoNumber number ? number.asInteger().orElse(0) : 0;
    }

    /** Go writes a time that never was as the year 1. */
    Optional<Instant> time(String name) {
        try {
            return Optional.of(OffsetDateTime.parse(text(name)).toInstant()).filter(Instant.EPOCH::isBefore);
        } catch (DateTimeParseException _) {
            return Optional.empty();
        }
    }

    List<String> names() {
        return JsonWriter.withStringKeys(json).keys().stream()
                .map(key -> ((RegoString) key).value())
                .toList();
    }
}
