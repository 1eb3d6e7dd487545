package io.regolith.builtin.schema;

import static io.regolith.testing.Differential.literal;
import static io.regolith.testing.Differential.pick;
import static io.regolith.testing.Differential.several;

import io.regolith.testing.Differential;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Compares the schema functions with OPA. No generated reference leaves the schema. */
class JsonSchemasPropertyTest {
    private static final String[] KEYWORDS =
            ("id $id $ref title definitions type properties additionalProperties patternProperties"
                            + " propertyNames dependencies items additionalItems multipleOf minimum exclusiveMinimum maximum"
                            + " exclusiveMaximum minLength maxLength pattern format minProperties maxProperties required minItems"
                            + " maxItems uniqueItems contains const enum oneOf anyOf allOf not if then else")
                    .split(" ");

    private static final String[][] FORMATS = {
        {"date", "2024-02-29", "0000-12-31"},
        {"time", "23:59:59", "1:00:00.5+24:00"},
        {"date-time", "2023-02-28T10:20:30Z", "2024-01-31T00:00:00,1-01:60"},
        {"email", "a.b@c.d", "A (x (y)) \"b\\\"\" <\"a b\"@[::1]> (z)", "g: a@b (c);"},
        {"hostname", "a-b.c9", "a".repeat(63)},
        {"ipv4", "10.0.0.255", "::1.2.3.4"},
        {"ipv6", "1:2::f", "::ffff:1.2.3.4"},
        {"uri", "s://u@h:1/p%20?q#f", "urn:a"},
        {"uri-reference", "../a:b", "//[::1]"},
        {"uri-template", "/a/{b}/{c}"},
        {"uuid", "0123abcd-0123-ABCD-0123-0123456789ab"},
        {"regex", "(a|[b-c]){1,2}\\d"},
        {"json-pointer", "/a~0/~1"},
        {"relative-json-pointer", "10/a", "0#"}
    };

    @Test
    void matchesDocuments() {
        Differential.check(400, random -> match(value(random, 2), document(random)));
    }

    @Test
    void findsFaultsInSchemas() {
        Differential.check(
                400,
                random ->
                        "json.verify_schema(%s)".formatted(literal("{%s%s}".formatted(draft(random), jumble(random)))));
    }

    @Test
    void knowsTheMetaSchemas() {
        Differential.check(
                150,
                random -> match(
                        "{" + jumble(random) + "}",
                        "{\"$ref\": \"http://json-schema.org/draft-0%s/schema#\"}".formatted(pick(random, 4, 6, 7))));
    }

    @Test
    void checksFormats() {
        Differential.check(400, random -> {
            String[] format = pick(random, FORMATS);
            var text = new StringBuilder(format[1 + random.nextInt(format.length - 1)]);
            for (int edits = random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
                int at = random.nextInt(text.length());
                text.replace(
                        at,
                        at + random.nextInt(2),
                        pick(random, "|0|3|6|a|é|.|-|:| |@|(|)|<|\"|\\|%|{|~|/|,".split("\\|")));
            }
            return match(literal(text.toString()), "{\"format\": \"" + format[0] + "\"}");
        });
    }

    /** Sorts the errors, because OPA goes through properties in a random order. */
    private static String match(String document, String schema) {
        return "[sort(errors) | errors := json.match_schema(%s, %s)[1]]".formatted(literal(document), literal(schema));
    }

    private static String draft(Random random) {
        return random.nextBoolean()
                ? ""
                : "\"$schema\": \"http://json-schema.org/draft-0%s/schema#\", ".formatted(pick(random, 4, 6, 7));
    }

    private static String jumble(Random random) {
        return several(
                random,
                3,
                ", ",
                () -> literal(pick(random, KEYWORDS)) + ": "
                        + pick(
                                random,
                                "true",
                                "0",
                                "-1",
                                "2",
                                "1.0",
                                "null",
                                "\"string\"",
                                "\"(\"",
                                "\"#/not\"",
                                "\"#/enum/2\"",
                                "\"../a#b\"",
                                "[]",
                                "{}",
                                "[1, 1.0]",
                                "[\"null\", \"null\"]",
                                "[false]",
                                "{\"(\": 1}",
                                "{\"a\": {\"type\": \"x\"}}",
                                "{\"a\": [\"b\"]}",
                                "{\"id\": \"#x\"}"));
    }

    private static String document(Random random) {
        return "{%s\"definitions\": {\"d\": {%s}}, \"allOf\": [{%s}]}"
                .formatted(draft(random), keywords(random, 0), keywords(random, 2));
    }

    private static String schema(Random random, int depth) {
        return switch (random.nextInt(12)) {
            case 0 -> pick(random, "true", "false");
            case 1 -> "{\"$ref\": \"#/definitions/d\"}";
            default -> "{" + keywords(random, depth) + "}";
        };
    }

    private static String keywords(Random random, int depth) {
        return several(random, 3, ", ", () -> switch (random.nextInt(depth == 0 ? 6 : 13)) {
            case 0 ->
                "\"type\": "
                        + pick(
                                random,
                                "\"object\"",
                                "\"array\"",
                                "\"integer\"",
                                "[\"string\", \"null\"]",
                                "[\"number\", \"object\"]");
            case 1 ->
                literal(pick(random, "minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf")) + ": "
                        + pick(random, "2", "0.1", "1e6", "0.00001", "1234567.5");
            case 2 ->
                literal(pick(random, "min", "max") + pick(random, "Length", "Items", "Properties")) + ": "
                        + random.nextInt(3);
            case 3 -> pick(random, "\"const\": %s", "\"enum\": [%s, \"z\"]").formatted(value(random, 1));
            case 4 -> pick(random, "\"required\": [\"b\", \"a\"]", "\"dependencies\": {\"a\": [\"b\", \"c\"]}");
            case 5 -> pick(random, "\"uniqueItems\": true", "\"pattern\": \"^a\"", "\"format\": \"uuid\"");
            case 6, 7 ->
                literal(pick(random, "anyOf", "oneOf", "allOf", "items")) + ": ["
                        + several(random, 3, ", ", () -> schema(random, depth - 1)) + "]";
            case 8, 9 ->
                literal(pick(random, "properties", "patternProperties", "dependencies")) + ": {\"a\": "
                        + schema(random, depth - 1) + "}";
            case 10 ->
                "\"if\": %s, \"%s\": %s"
                        .formatted(schema(random, 0), pick(random, "then", "else"), schema(random, depth - 1));
            default ->
                literal(pick(
                                random,
                                "not",
                                "items",
                                "additionalItems",
                                "contains",
                                "additionalProperties",
                                "propertyNames"))
                        + ": " + schema(random, depth - 1);
        });
    }

    private static String value(Random random, int depth) {
        return switch (random.nextInt(depth == 0 ? 1 : 3)) {
            case 0 ->
                pick(
                        random,
                        "null",
                        "true",
                        "2",
                        "2.0",
                        "0.3",
                        "-0",
                        "1e21",
                        "1e-7",
                        "9007199254740993",
                        "\"a\"",
                        "\"<😀\"",
                        "\"\"",
                        "[]",
                        "{}");
            case 1 -> "[" + several(random, 3, ", ", () -> value(random, depth - 1)) + "]";
            default ->
                "{"
                        + several(
                                random,
                                3,
                                ", ",
                                () -> literal(pick(random, "a", "b", "ba")) + ": " + value(random, depth - 1))
                        + "}";
        };
    }
}
