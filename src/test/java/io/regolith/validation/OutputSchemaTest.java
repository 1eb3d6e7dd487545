package io.regolith.validation;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regolith.builtin.EvaluationException;
import io.regolith.builtin.Limits;
import io.regolith.catalog.Content;
import io.regolith.catalog.PolicyFiles;
import io.regolith.compile.CompileException;
import io.regolith.testing.Answers;
import io.regolith.testing.StubServer;
import io.regolith.value.RegoString;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputSchemaTest {
    private static final Limits PATIENT = Limits.DEFAULT.withDeadline(Duration.ofMinutes(1));

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            {"properties":{"foo":{"minLength":5}},"required":["foo"]} | {"foo":"hello"} | {"foo":"hi"}
            {"prefixItems":[{"type":"string"}],"items":false} | ["a"] | ["a",1]
            {"allOf":[{"properties":{"a":true}}],"unevaluatedProperties":false} | {"a":1} | {"b":1}
            {"anyOf":[{"type":"string"},{"not":{"minimum":3}}]} | 2 | 3
            {"$defs":{"n":{"type":"array","items":{"$ref":"#/$defs/n"}}},"$ref":"#/$defs/n"} | [[[]]] | [[1]]
            {"$id":"https://a.example/s","$defs":{"n":{"$id":"n","type":"null"}},"$ref":"n"} | null | 1
            {"definitions":{"n":{"type":"null"}},"$ref":"#/definitions/n"} | null | 1
            {"format":"email"} | "a@example.org" | "a"
            {"$schema":"http://json-schema.org/draft-07/schema#","format":"date"} | "2024-02-29" | "2023-02-29"
            {"$schema":"https://json-schema.org/draft-06/schema","format":"ipv4"} | "10.0.0.1" | "10.0.0"
            {"$schema":"http://json-schema.org/draft-04/schema#","maximum":3,"exclusiveMaximum":true} | 2 | 3
            {"$schema":"https://json-schema.org/draft/2019-09/schema","format":"date","type":"string"} | "x" | 1
            {"$schema":"https://json-schema.org/draft/2020-12/schema","format":"date","type":"string"} | "x" | 1
            {"$schema":"http://json-schema.org/schema#","prefixItems":[false]} | [] | [1]
            {"maximum":12345678901234567890} | 12345678901234567890 | 12345678901234567891
            {"multipleOf":0.01} | 19.99 | 19.991
            {"type":"integer"} | 1.0 | 1.5
            {"const":{"a":[100]}} | {"a":[1e2]} | {"a":[1]}
            {"uniqueItems":true} | [1,1.5] | [1,1.0]
            {"pattern":"^[[:digit:]]+$"} | "12" | "12\\n"
            """)
    void tellsWhatFitsFromWhatDoesNot(String text, String fits, String breaks) throws CompileException {
        OutputSchema schema = compile(text);

        assertThat(schema.violation(Answers.json(fits), PATIENT)).isEmpty();
        assertThat(schema.violation(Answers.json(breaks), PATIENT)).isPresent();
    }

    @Test
    void aViolationNamesPlacesAndNoValues() throws CompileException {
        assertThat(compile("{\"properties\":{\"a\":{\"const\":1}}}").violation(Answers.json("{\"a\":\"x\"}"), PATIENT))
                .contains("result#/a breaks output-schema.json#/properties/a/const");
    }

    /** Each member stands on the second line. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            "type": object | ''
            "type": "obj" | /type
            "properties": {"a": {"minLength": -1}} | /properties/a/minLength
            "pattern": "(?=a)" | /pattern
            "$schema": "https://a.example/meta" | /$schema
            "$ref": "#/$defs/absent" | $ref must lead
            "items": {"anyOf": [{"$ref": "#/$defs/absent"}]} | $ref must lead
            "properties": {"a": {"$ref": "other.json#/a"}} | $ref must lead
            "properties": {"a": {"$ref": "classpath:draft-07/schema"}} | $ref must lead
            "properties": {"a": {"$ref": "#/$defs/b"}}, "$defs": {"b": {"items": {"$ref": "#/c"}}} | $ref must lead
            """)
    void aBrokenSchemaIsRefusedWithItsPlace(String member, String cause) {
        assertThatThrownBy(() -> compile("{\n" + member + "\n}"))
                .isInstanceOf(CompileException.class)
                .hasMessageContainingAll("output-schema.json:2:", cause);
    }

    @Test
    void aReferenceLoadsNoFileAndNoUrl(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("any.json"), "{}");
        try (var server = new StubServer()) {
            for (String target : new String[] {file.toUri().toString(), server.url() + "/any.json"}) {
                assertThatThrownBy(() -> compile("{\"items\":{\"$ref\":\"" + target + "\"}}"))
                        .hasMessageContaining("a $ref must lead to a part of this file");
            }
            assertThat(server.requests()).isEmpty();
        }
    }

    @Test
    void aSchemaThatOnlyRefersToItselfIsRefused() {
        assertThatThrownBy(() -> compile("{\"$ref\":\"#\"}")).hasMessageContaining("circle");
    }

    @Test
    void aPatternThatWouldBacktrackStillAnswers() throws CompileException {
        assertThat(compile("{\"pattern\":\"^(.*a){20}$\"}").violation(RegoString.of("a".repeat(5000) + "b"), PATIENT))
                .isPresent();
    }

    @Test
    void aCheckThatWouldNeverEndHasNoAnswer() throws CompileException {
        String doubling = IntStream.range(0, 60)
                .mapToObj(n -> "\"d%d\":{\"allOf\":[{\"$ref\":\"#/$defs/d%d\"},{\"$ref\":\"#/$defs/d%<d\"}]}"
                        .formatted(n, n + 1))
                .collect(joining(","));
        OutputSchema schema = compile("{\"items\":{\"$ref\":\"#/$defs/d0\"},\"$defs\":{" + doubling + ",\"d60\":{}}}");

        assertThatThrownBy(() -> schema.violation(Answers.json("[1]"), PATIENT.withDeadline(Duration.ofMillis(50))))
                .isInstanceOf(EvaluationException.class)
                .hasMessageContaining("deadline");
        assertThatThrownBy(() -> schema.violation(Answers.json("1e999999"), PATIENT))
                .hasMessageContaining("digits");
    }

    @Test
    void isCompiledOnceHoweverItWasSavedAndABlankFileIsNone() throws CompileException {
        Content file = Content.of("{\r\n\"type\":\"null\"\r\n}".getBytes(UTF_16));

        assertThat(of(file).orElseThrow()).isSameAs(of(file).orElseThrow());
        assertThat(of(file).orElseThrow().violation(RegoString.EMPTY, PATIENT)).isPresent();
        assertThat(of(Content.of(" \n"))).isEmpty();
    }

    private static OutputSchema compile(String text) throws CompileException {
        return of(Content.of(text)).orElseThrow();
    }

    private static Optional<OutputSchema> of(Content file) throws CompileException {
        return OutputSchema.of(new PolicyFiles(Map.of(PolicyFiles.OUTPUT_SCHEMA, file)));
    }
}
