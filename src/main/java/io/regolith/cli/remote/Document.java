package io.regolith.cli.remote;

import io.regolith.builtin.Limits;
import io.regolith.compile.Diagnostic;
import io.regolith.outbound.OutboundResponse;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A part of the service's answer. What is absent reads as empty, since a caller's role decides what it is shown.
 * It is a Rego value, so that numbers keep every digit.
 */
record Document(@Nullable RegoValue found) {
    /** An answer nests a few levels around values that were within the limit. */
    private static final JsonReader JSON = new JsonReader(Limits.MAX_DEPTH + 16);

    private static final int SHORT_HASH = 12;

    static Document of(OutboundResponse response) throws CallFailed {
        try {
            if (JSON.read(response.body()) instanceof RegoObject answer) {
                return new Document(answer);
            }
        } catch (JsonException _) {
            // Reported below, like any other stranger's answer.
        }
        throw RemoteService.stranger(response);
    }

    static RegoArray array(List<Document> documents) {
        return RegoArray.copyOf(documents.stream().map(Document::value).toList());
    }

    Document at(String key) {
        return new Document(found instanceof RegoObject object ? object.get(key) : null);
    }

    /** True also for a JSON null, which a rule can have as its value. */
    boolean has(String key) {
        return at(key).found != null;
    }

    RegoValue value() {
        return Objects.requireNonNullElse(found, RegoNull.NULL);
    }

    String json() {
        return JsonWriter.PLAIN.toText(value());
    }

    String text() {
        return found instanceof RegoString string ? string.value() : "";
    }

    String text(String key) {
        return at(key).text();
    }

    /** The start of a revision's or a commit's hash. */
    String hash(String key) {
        return text(key).substring(0, Math.min(text(key).length(), SHORT_HASH));
    }

    /** To the second. */
    String time(String key) {
        return text(key).replaceFirst("\\.\\d+Z$", "Z");
    }

    long number(String key) {
        return at(key).found instanceof RegoNumber number ? number.asInteger().orElse(0) : 0;
    }

    boolean isTrue(String key) {
        return RegoBoolean.TRUE.equals(at(key).found);
    }

    List<Document> list(String key) {
        return at(key).found instanceof RegoArray array
                ? array.values().stream().map(Document::new).toList()
                : List.of();
    }

    List<String> texts(String key) {
        return list(key).stream().map(Document::text).toList();
    }

    /** Reads an error of the API. */
    Diagnostic asDiagnostic() {
        Document place = at("location");
        return new Diagnostic(text("code"), text("message"), place.text("file"), (int) place.number("row"), (int)
                place.number("col"));
    }

    /** Reads what a decision came to. */
    String asOutcome() {
        if (has("error")) {
            return Stream.of("code", "message")
                    .map(at("error")::text)
                    .filter(part -> !part.isEmpty())
                    .collect(Collectors.joining(": "));
        }
        if (has("result")) {
            return at("result").json();
        }
        return isTrue("withheld") ? "(withheld)" : "undefined";
    }
}
