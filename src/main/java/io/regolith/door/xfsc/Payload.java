package io.regolith.door.xfsc;

import io.regolith.http.JsonBodies;
import io.regolith.http.Problem;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoText;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the string fields of a JSON body, and reports all the bad ones together in XFSC's words. What it returns means
 * nothing until {@link #requireValid} has passed.
 */
final class Payload {
    private static final int MAX_URL_LENGTH = 4096;
    private static final int MAX_QUOTED_LENGTH = 200;
    private static final Pattern HTTP_URL = Pattern.compile("(?i)https?://[^/?#\\s]+([/?#].*)?");

    private final RegoObject fields;
    private final List<String> faults = new ArrayList<>();

    Payload(JsonBodies json, byte @Nullable [] body) {
        if (body == null || JsonBodies.isBlank(body)) {
            throw invalid("missing required payload");
        }
        if (!(json.parseFirst(body) instanceof RegoObject object)) {
            throw invalid("the body must be a JSON object");
        }
        this.fields = object;
    }

    /** Lengths count code points. */
    String text(String name, int minLength, int maxLength) {
        return string(name)
                .filter(text -> fits(name, text, minLength, maxLength))
                .orElse("");
    }

    /** XFSC also takes a bare path or any other scheme, to which nothing could ever be sent. */
    String url(String name) {
        Optional<String> url = string(name).filter(text -> fits(name, text, 0, MAX_URL_LENGTH));
        url.filter(text -> !HTTP_URL.matcher(text).matches())
                .ifPresent(text ->
                        faults.add("body.%s must be formatted as a uri but got value %s, which is no http or https URL"
                                .formatted(name, quoted(text))));
        return url.orElse("");
    }

    /** Empty if the field is missing. A fault never quotes the value. */
    String optionalSecret(String name) {
        return fields.get(name) == null ? "" : string(name).orElse("");
    }

    void requireValid() {
        if (!faults.isEmpty()) {
            throw invalid(String.join("; ", faults));
        }
    }

    private Optional<String> string(String name) {
        RegoValue value = fields.get(name);
        if (value instanceof RegoString text && text.value().chars().noneMatch(Character::isISOControl)) {
            return Optional.of(text.value());
        }
        faults.add(
                value == null || value instanceof RegoNull
                        ? "\"" + name + "\" is missing from body"
                        : "body." + name + " must be a string without control characters");
        return Optional.empty();
    }

    private boolean fits(String name, String text, int min, int max) {
        int length = text.codePointCount(0, text.length());
        if (length >= min && length <= max) {
            return true;
        }
        String bound = length < min ? "greater or equal than " + min : "lesser or equal than " + max;
        faults.add(
                "length of body.%s must be %s but got value %s (len=%d)".formatted(name, bound, quoted(text), length));
        return false;
    }

    private static String quoted(String text) {
        return RegoText.quote(text.length() > MAX_QUOTED_LENGTH ? text.substring(0, MAX_QUOTED_LENGTH) + "..." : text);
    }

    private static Problem invalid(String detail) {
        return new Problem(400, "invalid_body", detail);
    }
}
