package io.regolith.validation;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.Error;
import com.networknt.schema.path.NodePath;
import io.regolith.settings.Spelling;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns the schema library's errors into words for the author of a file. */
final class FaultWording {
    private static final Map<String, String> TYPE_NAMES = Map.of(
            "object", "a mapping of keys to values",
            "array", "a list",
            "string", "a string",
            "integer", "a whole number",
            "number", "a number",
            "boolean", "true or false",
            "null", "null");

    private static final int MAX_SHOWN = 80;

    private final JsonNode schema;

    FaultWording(JsonNode schema) {
        this.schema = schema;
    }

    /** A mistyped key is one fault, though the key that was meant is missing too. */
    Stream<Fault> describe(List<Error> errors) {
        Set<List<Object>> meant = new HashSet<>();
        errors.stream()
                .filter(error -> "additionalProperties".equals(error.getKeyword()))
                .forEach(error -> meantKey(error).ifPresent(key -> meant.add(pathTo(error, key))));
        return errors.stream()
                .filter(error ->
                        !("required".equals(error.getKeyword()) && meant.contains(pathTo(error, error.getProperty()))))
                .map(this::describe)
                .distinct();
    }

    private Fault describe(Error error) {
        return switch (String.valueOf(error.getKeyword())) {
            case "additionalProperties" -> new Fault(pathTo(error, error.getProperty()), unknownKey(error));
            case "required" -> new Fault(pathTo(error, error.getProperty()), "is missing");
            default -> new Fault(pathTo(error), wrongValue(error));
        };
    }

    private String wrongValue(Error error) {
        JsonNode demand = error.getSchemaNode();
        JsonNode found = error.getInstanceNode();
        return switch (String.valueOf(error.getKeyword())) {
            case "type" -> wrongType(texts(demand), found);
            case "enum", "const" -> wrongChoice(texts(demand), found);
            case "minimum" -> "must be at least " + demand + ", not " + shown(found);
            case "maximum" -> "must be at most " + demand + ", not " + shown(found);
            case "minItems", "minLength", "minProperties" ->
                demand.asInt() == 1 ? "must not be empty" : error.getMessage();
            case "false" -> "is not allowed here";
            case "pattern", "not" -> "cannot be " + shown(found) + description(error);
            default -> error.getMessage();
        };
    }

    private String unknownKey(Error error) {
        return "is not a known key; "
                + meantKey(error)
                        .map(key -> "did you mean " + key + "?")
                        .orElseGet(() -> "the keys here are " + String.join(", ", knownKeys(error)));
    }

    private Optional<String> meantKey(Error error) {
        List<String> unused = knownKeys(error).stream()
                .filter(key -> !error.getInstanceNode().has(key))
                .toList();
        return Spelling.nearest(error.getProperty(), unused);
    }

    private List<String> knownKeys(Error error) {
        return around(error)
                .path("properties")
                .propertyStream()
                .map(Map.Entry::getKey)
                .toList();
    }

    private static String wrongType(List<String> types, JsonNode found) {
        String wanted = types.stream().map(TYPE_NAMES::get).collect(joining(" or "));
        boolean lacksQuotes = types.contains("string") && (found.isNumber() || found.isBoolean());
        return "must be " + wanted + (lacksQuotes ? "; put it in quotes" : ", not " + shown(found));
    }

    private static String wrongChoice(List<String> choices, JsonNode found) {
        return "cannot be " + shown(found) + "; "
                + Spelling.nearest(found.asText(), choices)
                        .map(choice -> "did you mean " + choice + "?")
                        .orElseGet(() ->
                                "it must be " + (choices.size() > 1 ? "one of " : "") + String.join(", ", choices));
    }

    /** A pattern means little to most readers, so the schema's own words stand for it. */
    private String description(Error error) {
        JsonNode description = around(error).path("description");
        return description.isTextual() ? ". " + description.asText() : ": it " + error.getMessage();
    }

    /** The part of the schema that holds the keyword. */
    private JsonNode around(Error error) {
        return schema.at(error.getSchemaLocation().getFragment().getParent().toString());
    }

    private static List<String> texts(JsonNode oneOrMany) {
        return (oneOrMany.isArray() ? oneOrMany.valueStream() : Stream.of(oneOrMany))
                .map(JsonNode::asText)
                .toList();
    }

    private static String shown(JsonNode value) {
        if (value.isContainerNode()) {
            return value.isArray() ? "a list" : "a mapping";
        }
        String text = value.isNull() ? "empty" : value.toString();
        return text.length() > MAX_SHOWN ? text.substring(0, MAX_SHOWN) + "..." : text;
    }

    private static List<Object> pathTo(Error error, String... more) {
        NodePath place = error.getInstanceLocation();
        return Stream.concat(IntStream.range(0, place.getNameCount()).mapToObj(place::getElement), Stream.of(more))
                .toList();
    }
}
