package io.regolith.http;

import io.regolith.value.RegoArray;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;

/**
 * An object in a request's body, read as a Go service reads it: names match in any letter case, unknown members are
 * ignored, and null counts as absent. A member of the wrong type is a {@link Problem} with the code {@link #WRONG_TYPE}.
 */
public final class Members {
    public static final String WRONG_TYPE = "wrong_type";

    private static final String BODY = "the body";

    private final RegoObject object;
    private final String place;

    private Members(RegoObject object, String place) {
        this.object = object;
        this.place = place;
    }

    /** A whole body, where null counts as an empty object. */
    public static Members of(RegoValue body) {
        return of(body instanceof RegoNull ? RegoObject.EMPTY : body, BODY);
    }

    /** The place is what messages call the object. */
    public static Members of(RegoValue value, String place) {
        if (value instanceof RegoObject object) {
            return new Members(object, place);
        }
        throw wrongType(place, "an object", value);
    }

    public RegoObject json() {
        return object;
    }

    public Optional<RegoValue> value(String name) {
        return Optional.ofNullable(object.get(name))
                .or(() -> object.keys().stream()
                        .filter(key ->
                                key instanceof RegoString text && text.value().equalsIgnoreCase(name))
                        .findFirst()
                        .map(object::get))
                .filter(value -> !(value instanceof RegoNull));
    }

    public Optional<String> string(String name) {
        return typed(name, RegoString.class, "a string").map(RegoString::value);
    }

    public String requiredString(String name) {
        return string(name).orElseThrow(() -> lacks(name));
    }

    public Optional<Boolean> flag(String name) {
        return typed(name, RegoBoolean.class, "true or false").map(RegoBoolean::value);
    }

    public Optional<Long> integer(String name) {
        return typed(name, RegoNumber.class, "an integer").map(number -> {
            if (!number.isLong()) {
                throw wrongType(name, "an integer");
            }
            return number.longValue();
        });
    }

    public Optional<RegoObject> object(String name) {
        return typed(name, RegoObject.class, "an object");
    }

    public Optional<Members> members(String name) {
        return object(name).map(member -> new Members(member, name));
    }

    /** Empty if the member is absent. */
    public List<RegoValue> list(String name) {
        return typed(name, RegoArray.class, "a list").map(RegoArray::values).orElse(List.of());
    }

    public List<Members> objects(String name) {
        return list(name).stream().map(item -> of(item, "an item of " + name)).toList();
    }

    public Optional<Instant> time(String name) {
        try {
            return string(name).map(text -> OffsetDateTime.parse(text).toInstant());
        } catch (DateTimeParseException _) {
            throw wrongType(name, "an RFC 3339 time");
        }
    }

    /** The refusal of an object that needs this member. */
    public Problem lacks(String name) {
        return Problem.invalid(place + " has no " + name);
    }

    public static Problem wrongType(String name, String wanted) {
        return new Problem(400, WRONG_TYPE, name + " must be " + wanted);
    }

    private static Problem wrongType(String name, String wanted, RegoValue found) {
        return wrongType(name, wanted + ", but is of type " + found.kind().typeName());
    }

    private <T extends RegoValue> Optional<T> typed(String name, Class<T> type, String wanted) {
        return value(name).map(value -> {
            if (!type.isInstance(value)) {
                throw wrongType(name + " in " + place, wanted, value);
            }
            return type.cast(value);
        });
    }
}
