package io.regolith.testing;

import io.regolith.builtin.Limits;
import io.regolith.engine.Outcome;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoValue;
import org.jspecify.annotations.Nullable;

/**
 * Writes answers in one form, so that they compare as text: compact JSON with each number as it was spelled,
 * {@code undefined}, or an error's code.
 */
public final class Answers {
    public static final String UNDEFINED = "undefined";

    private Answers() {}

    public static String of(Outcome outcome) {
        return switch (outcome) {
            case Outcome.Defined(RegoValue value) -> of(value);
            case Outcome.Undefined() -> UNDEFINED;
            case Outcome.Failed failed -> failed.code().code();
        };
    }

    public static String of(@Nullable RegoValue value) {
        // Reading it back merges keys and bytes that JSON cannot tell apart.
        return value == null ? UNDEFINED : JsonWriter.PLAIN.toText(json(JsonWriter.PLAIN.toText(value)));
    }

    /** An expected answer as a test file spells it. */
    public static String written(String text) {
        return text.matches("undefined|(eval|rego)_\\w+") ? text : of(json(text));
    }

    public static RegoValue json(String text) {
        try {
            return new JsonReader(Limits.MAX_DEPTH).read(text);
        } catch (JsonException malformed) {
            throw new IllegalArgumentException(malformed.getMessage() + ": " + text, malformed);
        }
    }
}
