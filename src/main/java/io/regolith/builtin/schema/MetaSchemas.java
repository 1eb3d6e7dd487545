package io.regolith.builtin.schema;

import io.regolith.builtin.Limits;
import io.regolith.builtin.yaml.YamlException;
import io.regolith.builtin.yaml.YamlReader;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.Objects;

/** What each draft requires of a schema. OPA has these built in, so a {@code $ref} to one needs no network. */
final class MetaSchemas {
    /** COUNT stands for the draft's name for a whole number. */
    private static final String DRAFTS = """
            definitions: &definitions
              COUNT: {type: integer, minimum: 0}
              COUNTDefault0: {allOf: [&count {$ref: "#/definitions/COUNT"}, {}]}
              schemaArray: {type: array, minItems: 1, items: &schema {$ref: "#"}}
              simpleTypes: {enum: [array, boolean, integer, "null", number, object, string]}
              stringArray: &strings {type: array, uniqueItems: true, items: &string {type: string}}
            keywords: &keywords
              title: *string
              description: *string
              format: *string
              pattern: {type: string, format: regex}
              default: {}
              minimum: &number {type: number}
              maximum: *number
              maxLength: *count
              maxItems: *count
              maxProperties: *count
              minLength: &floor {$ref: "#/definitions/COUNTDefault0"}
              minItems: *floor
              minProperties: *floor
              uniqueItems: &flag {type: boolean}
              enum: &choices {type: array, minItems: 1, uniqueItems: true}
              type: {anyOf: [&type {$ref: "#/definitions/simpleTypes"}, {<<: *choices, items: *type}]}
              required: &names {$ref: "#/definitions/stringArray"}
              dependencies: {type: object, additionalProperties: {anyOf: [*schema, *names]}}
              definitions: &byName {type: object, additionalProperties: *schema}
              properties: *byName
              patternProperties: *byName
              not: *schema
              allOf: &schemas {$ref: "#/definitions/schemaArray"}
              anyOf: *schemas
              oneOf: *schemas
              items: {anyOf: [*schema, *schemas]}
            V4:
              type: object
              definitions: {<<: *definitions, stringArray: {<<: *strings, minItems: 1}}
              dependencies: {exclusiveMinimum: [minimum], exclusiveMaximum: [maximum]}
              properties:
                <<: *keywords
                id: *string
                $schema: *string
                multipleOf: {type: number, minimum: 0, exclusiveMinimum: true}
                exclusiveMinimum: *flag
                exclusiveMaximum: *flag
                additionalItems: &flagOrSchema {anyOf: [*flag, *schema]}
                additionalProperties: *flagOrSchema
            V6: &six
              type: [object, boolean]
              definitions: *definitions
              properties: &keywordsOfSix
                <<: *keywords
                $id: &reference {type: string, format: uri-reference}
                $ref: *reference
                $schema: {type: string, format: uri}
                examples: {type: array, items: {}}
                const: {}
                multipleOf: {type: number, exclusiveMinimum: 0}
                exclusiveMinimum: *number
                exclusiveMaximum: *number
                additionalItems: *schema
                additionalProperties: *schema
                contains: *schema
                propertyNames: *schema
            V7:
              <<: *six
              properties:
                <<: *keywordsOfSix
                $comment: *string
                contentEncoding: *string
                contentMediaType: *string
                readOnly: *flag
                default: true
                const: true
                examples: {type: array}
                patternProperties: {<<: *byName, propertyNames: {format: regex}}
                if: *schema
                then: *schema
                else: *schema
            """;

    private MetaSchemas() {}

    static RegoValue of(Draft draft) {
        String yaml = DRAFTS.replace("COUNT", draft == Draft.V4 ? "positiveInteger" : "nonNegativeInteger");
        try {
            return Objects.requireNonNull(
                    new YamlReader(Limits.MAX_DEPTH, Long.MAX_VALUE).read(yaml).get(RegoString.of(draft.name())));
        } catch (YamlException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
