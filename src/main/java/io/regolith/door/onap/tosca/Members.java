package io.regolith.door.onap.tosca;

import io.regolith.http.Problem;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.List;
import java.util.Optional;

/**
 * Reads an object of a request. A member that is null counts as absent, and one of the wrong type is a {@link Problem}
 * with status 400.
 *
 * @param place what messages call the object
 */
public record Members(RegoObject object, String place) {
    public static Members of(RegoValue value, String place) {
        if (value instanceof RegoObject object) {
            return new Members(object, place);
        }
        throw invalid(
                place + " must be an object, but is of type " + value.kind().typeName());
    }

    public static Problem invalid(String detail) {
        return new Problem(400, "invalid_request", detail);
    }

    public Optional<RegoValue> value(String name) {
        return Optional.ofNullable(object.get(name)).filter(value -> !(value instanceof RegoNull));
    }

    public Optional<String> text(String name) {
        return typed(name, RegoString.class, "a string").map(RegoString::value);
    }

    public String requiredText(String name) {
        return text(name).orElseThrow(() -> invalid("%s has no %s".formatted(place, name)));
    }

    public Optional<Members> object(String name) {
        return typed(name, RegoObject.class, "an object").map(member -> new Members(member, name));
    }

    /** Empty if the member is absent. */
    public List<RegoValue> list(String name) {
        return typed(name, RegoArray.class, "a list").map(RegoArray::values).orElse(List.of());
    }

    public List<Members> objects(String name) {
        return list(name).stream().map(item -> of(item, "an item of " + name)).toList();
    }

    private <T> Optional<T> typed(String name, Class<T> type, String expected) {
        return value(name).map(value -> {
            if (!type.isInstance(value)) {
                throw invalid("%s in %s must be %s, but is of type %s"
                        .formatted(name, place, expected, value.kind().typeName()));
            }
            return type.cast(value);
        });
    }
}
