package io.regolith.door.authzen;

import io.regolith.http.Problem;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The shape of an evaluation request. A member that is {@code null} counts as absent, and an unknown one is left alone. */
final class Requests {
    private static final List<Entity> ENTITIES = List.of(
            new Entity("subject", List.of("type", "id")),
            new Entity("action", List.of("name")),
            new Entity("resource", List.of("type", "id")));

    /** The members that a batch can give once for all its items. */
    static final List<String> SHARED = List.of("subject", "action", "resource", "context");

    private record Entity(String name, List<String> requiredStrings) {}

    private Requests() {}

    /**
     * The request, unchanged.
     *
     * @throws Problem with status 400 if a member is missing or of the wrong type
     */
    static RegoObject checked(RegoObject request) {
        for (Entity entity : ENTITIES) {
            RegoObject members = asObject(member(request, entity.name()), entity.name());
            for (String name : entity.requiredStrings()) {
                RegoValue value = member(members, name);
                if (!(value instanceof RegoString)) {
                    throw mustBe(entity.name() + "." + name, "a string", value);
                }
            }
            if (member(members, "properties") instanceof RegoValue properties) {
                asObject(properties, entity.name() + ".properties");
            }
        }
        if (member(request, "context") instanceof RegoValue context) {
            asObject(context, "context");
        }
        return request;
    }

    static @Nullable RegoValue member(RegoObject object, String name) {
        RegoValue value = object.get(name);
        return value instanceof RegoNull ? null : value;
    }

    static RegoObject asObject(@Nullable RegoValue value, String place) {
        if (value instanceof RegoObject object) {
            return object;
        }
        throw mustBe(place, "an object", value);
    }

    static Problem mustBe(String place, String wanted, @Nullable RegoValue found) {
        String actual = found == null ? "missing" : "of type " + found.kind().typeName();
        return Problem.invalid("%s must be %s, but is %s".formatted(place, wanted, actual));
    }
}
