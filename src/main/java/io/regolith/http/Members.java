package io.regolith.http;

import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Optional;

/**
 * An object in a request's body, read as a Go service reads it: names match in any letter case, unknown members are
 * ignored, and null counts as absent. A member of the wrong type is a {@link Problem} with the code {@link #WRONG_TYPE}.
 */
public final class Members {
    public static final String WRONG_TYPE = "wrong_type";

    private final RegoObject object;

    public Members(RegoValue body) {
        this.object = switch (body) {
            case RegoObject members -> members;
            case RegoNull _ -> RegoObject.EMPTY;
            default -> throw wrongType("the body", "an object");
        };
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

    public Optional<Instant> time(String name) {
        try {
            return string(name).map(text -> OffsetDateTime.parse(text).toInstant());
        } catch (DateTimeParseException _) {
            throw wrongType(name, "an RFC 3339 time");
        }
    }

    public static Problem wrongType(String name, String wanted) {
        return new Problem(400, WRONG_TYPE, name + " must be " + wanted);
    }

    private <T extends RegoValue> Optional<T> typed(String name, Class<T> type, String wanted) {
        return value(name).map(value -> {
            if (!type.isInstance(value)) {
                throw wrongType(name, wanted);
            }
            return type.cast(value);
        });
    }
}
