package io.regolith.builtin.schema;

import static io.regolith.testing.Calls.answer;
import static io.regolith.testing.Calls.numbered;
import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.builtin.Limits;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** A schema cannot reach outside the process, or past a limit. */
class JsonSchemasLimitsTest {
    @Test
    void aReferenceThatOpaWouldFetchEndsTheDecision() {
        assertThat(answer("json.verify_schema", "{\"$ref\": \"http://127.0.0.1:1/s.json\"}"))
                .isEqualTo("eval_refused");
        assertThat(answer("json.match_schema", "1", "{\"$ref\": \"file:///no/such/schema.json\"}"))
                .isEqualTo("eval_refused");
        assertThat(answer("json.match_schema", "1", "{\"$id\": \"http://127.0.0.1:1/\", \"not\": {\"$ref\": \"s\"}}"))
                .isEqualTo("eval_refused");
    }

    @Test
    void aSchemaThatNeverDescendsHitsTheDepthLimit() {
        assertThat(answer("json.match_schema", "1", "{\"$ref\": \"#\"}")).isEqualTo("eval_depth_exceeded");
        assertThat(answer("json.match_schema", "1", "{\"anyOf\": [{\"$ref\": \"#\"}]}"))
                .isEqualTo("eval_depth_exceeded");
    }

    @Test
    void doublingHitsALimit() {
        String doubling = "{\"allOf\": [{\"$ref\": \"#/d<n+1>\"}, {\"$ref\": \"#/d<n+1>\"}]}";
        Limits hurried = Limits.DEFAULT.withDeadline(Duration.ofMillis(50));

        assertThat(answer("json.match_schema", "1", chain(60, doubling, "false")))
                .isEqualTo("eval_memory_exceeded");
        assertThat(answer(hurried, "json.match_schema", "1", chain(60, doubling, "true")))
                .isEqualTo("eval_deadline_exceeded");
    }

    @Test
    void aHugeNumberIsNotExpanded() {
        assertThat(answer("json.match_schema", "1e999999999", "{\"multipleOf\": 3}"))
                .isEqualTo("eval_limit_exceeded");
    }

    @Test
    void largeOperandsNeedNeitherStackNorQuadraticTime() {
        String text = "\"" + "a.".repeat(200_000) + "a@b\"";

        assertThat(answer("json.verify_schema", chain(5000, "{\"items\": {\"$ref\": \"#/d<n+1>\"}}", "true")))
                .isEqualTo("[true,null]");
        assertThat(answer("json.match_schema", "[" + numbered(100_000, "<n>,") + "-1]", "{\"uniqueItems\": true}"))
                .isEqualTo("[true,[]]");
        assertThat(answer(
                        "json.match_schema",
                        text,
                        "{\"format\": \"email\", \"not\": {\"pattern\": \"^(a*\\\\.?)*$\"}}"))
                .isEqualTo("[true,[]]");
        assertThat(answer("json.match_schema", "\"" + "/~0".repeat(200_000) + "\"", "{\"format\": \"json-pointer\"}"))
                .isEqualTo("[true,[]]");
    }

    private static String chain(int length, String link, String last) {
        return "{\"$ref\": \"#/d0\", " + numbered(length, "\"d<n>\": " + link + ", ") + "\"d" + length + "\": " + last
                + "}";
    }
}
