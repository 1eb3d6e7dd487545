package io.regolith.door.opa;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.regolith.builtin.yaml.YamlException;
import io.regolith.builtin.yaml.YamlReader;
import io.regolith.http.HttpSettings;
import io.regolith.http.JsonBodies;
import io.regolith.http.Problem;
import io.regolith.settings.Settings;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import io.regolith.value.SavedText;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Reads the JSON and YAML of requests. */
@Singleton
final class Documents {
    private final JsonBodies json;
    private final YamlReader yaml;

    Documents(JsonBodies json, Settings settings) {
        this.json = json;
        // Aliases must not make more of a body than the largest JSON could be.
        this.yaml = new YamlReader(
                settings.get(HttpSettings.MAX_JSON_DEPTH),
                4 * settings.get(HttpSettings.MAX_BODY_SIZE).bytes());
    }

    static boolean isYaml(Call call) {
        return call.request().getHeader(HttpHeaderNames.CONTENT_TYPE) instanceof String type && type.contains("yaml");
    }

    /** The body of a POST; null if it is blank. */
    @Nullable
    RegoValue posted(Call call, byte[] body) {
        if (JsonBodies.isBlank(body)) {
            return null;
        }
        try {
            return isYaml(call) ? yaml.read(SavedText.decode(body)) : json.parseFirst(body);
        } catch (YamlException malformed) {
            throw Errors.invalid("the body is not valid YAML: " + malformed.getMessage());
        }
    }

    /** The body of a PUT or a PATCH. */
    RegoValue written(byte[] body) {
        return json.parseFirst(body);
    }

    @Nullable
    RegoValue inputParameter(Call call) {
        try {
            return call.parameter("input") instanceof String text ? json.parse(text.getBytes(UTF_8)) : null;
        } catch (Problem malformed) {
            throw Errors.invalid(malformed.detail().replace("the body", "the parameter input"));
        }
    }

    /** A posted document as the object of a request's fields. */
    static RegoObject fields(@Nullable RegoValue posted) {
        return switch (posted) {
            case null -> RegoObject.EMPTY;
            case RegoNull _ -> RegoObject.EMPTY;
            case RegoObject fields -> fields;
            default ->
                throw Errors.invalid("the body must be an object, but is of type "
                        + posted.kind().typeName());
        };
    }

    /** Null if the field is absent or {@code null}. */
    static <T extends RegoValue> @Nullable T field(RegoObject fields, String name, Class<T> type, String expectation) {
        RegoValue value = fields.get(name);
        if (value == null || value instanceof RegoNull) {
            return null;
        }
        if (!type.isInstance(value)) {
            throw Errors.invalid("\"" + name + "\" must be " + expectation);
        }
        return type.cast(value);
    }

    static @Nullable RegoValue input(RegoObject fields) {
        return field(fields, "input", RegoValue.class, "a value");
    }

    /**
     * Go reads {@code Input} as {@code input}, and some clients rely on that. Doing so once, before anything reads the
     * body, means that {@code system.authz} judges the input that will be evaluated.
     */
    static @Nullable RegoValue withInputRespelled(@Nullable RegoValue posted) {
        if (posted instanceof RegoObject fields && fields.get("input") == null) {
            for (int position = 0; position < fields.size(); position++) {
                if (fields.keyAt(position) instanceof RegoString name
                        && name.value().equalsIgnoreCase("input")) {
                    return fields.without(name).with(RegoString.of("input"), fields.valueAt(position));
                }
            }
        }
        return posted;
    }
}
