package io.regolith.http;

import io.regolith.settings.Settings;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.RegoValue;
import jakarta.inject.Singleton;

/** Parses request bodies within the depth limit. Bad JSON is a {@link Problem} with status 400 that names the place. */
@Singleton
public final class JsonBodies {
    private final JsonReader reader;

    JsonBodies(Settings settings) {
        this.reader = new JsonReader(settings.get(HttpSettings.MAX_JSON_DEPTH));
    }

    public static boolean isBlank(byte[] body) {
        for (byte next : body) {
            if (next != ' ' && next != '\n' && next != '\r' && next != '\t') {
                return false;
            }
        }
        return true;
    }

    /** Parses a body that must be exactly one value. */
    public RegoValue parse(byte[] body) {
        try {
            return reader.read(body);
        } catch (JsonException refused) {
            throw problem(refused);
        }
    }

    /** Parses the first value and ignores the rest, as a Go service's decoder does. */
    public RegoValue parseFirst(byte[] body) {
        try {
            return reader.readFirst(body);
        } catch (JsonException refused) {
            throw problem(refused);
        }
    }

    /** For a route that parses its body with a depth limit of its own. */
    public static Problem malformed(JsonException refused) {
        return new Problem(400, "malformed_json", "the body is not valid JSON: " + refused.getMessage());
    }

    private static Problem problem(JsonException refused) {
        return refused.reason() == JsonException.Reason.TOO_DEEP
                ? new Problem(
                        400,
                        "json_too_deep",
                        refused.getMessage() + "; flatten it or raise " + HttpSettings.MAX_JSON_DEPTH)
                : malformed(refused);
    }
}
