package io.regolith.door.opa;

import static io.regolith.testing.service.SharedService.SERVICE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.nullValue;

import io.regolith.testing.service.SharedService;
import io.restassured.response.ValidatableResponse;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** OPA's API on a policy from Git, and what it has beyond OPA's. */
class DataApiIT {
    private static final String BASE = "/policy/shared/opaapi/shop/1";

    @BeforeAll
    static void publish() {
        SharedService.publish("opaapi/shop/1", """
                allow if input.user.name == "alice"
                clash := 1 if input.clash
                clash := 2 if input.clash
                echo := input
                """);
    }

    @Test
    void evaluatesARuleBesideOneThatFails() {
        String input = "{\"input\": {\"clash\": true, \"user\": {\"name\": \"alice\"}}}";
        ValidatableResponse allowed =
                post("/v1/data/opaapi/shop/allow?provenance&metrics", input).statusCode(200);
        allowed.body("result", is(true))
                .body("decision_id", is(allowed.extract().header("Regolith-Decision-Id")))
                .body(
                        "provenance.bundles.'shared/opaapi/shop/1'.revision",
                        is(allowed.extract().header("Regolith-Revision")))
                .body("metrics.keySet()", hasItem("timer_rego_query_eval_ns"));
        post("/v1/data/opaapi/shop", input)
                .statusCode(500)
                .body("errors[0].code", is("eval_conflict_error"))
                .body("errors[0].location.file", is("policy.rego"));
    }

    @Test
    void isReadOnlyAndKnowsNoOtherPolicy() {
        SERVICE.http().body("1").put(BASE + "/v1/data/x").then().statusCode(405);
        SERVICE.http()
                .get("/policy/shared/opaapi/shop/2/v1/data")
                .then()
                .statusCode(404)
                .body("code", is("resource_not_found"));
    }

    @Test
    void readsAndWritesGzip() throws IOException {
        var packed = new ByteArrayOutputStream();
        try (var packer = new GZIPOutputStream(packed)) {
            packer.write(("{\"input\": \"" + "x".repeat(2000) + "\"}").getBytes(UTF_8));
        }
        SERVICE.http()
                .header("Content-Encoding", "gzip")
                .body(packed.toByteArray())
                .post(BASE + "/v1/data/opaapi/shop/echo")
                .then()
                .header("Content-Encoding", "gzip")
                .body("result", is("x".repeat(2000)));
        SERVICE.http()
                .header("Content-Encoding", "gzip")
                .body("{}")
                .post(BASE + "/v1/data")
                .then()
                .statusCode(400)
                .body("code", is("invalid_parameter"));
    }

    @Test
    void tracesInLinesWhenPretty() {
        post("/v1/data/opaapi/shop/allow?explain=full&pretty", "{\"input\": {\"user\": {\"name\": \"alice\"}}}")
                .body("result", is(true))
                .body("explanation", hasItem(containsString("| Enter data.opaapi.shop.allow")))
                .body("explanation[-1]", containsString("Redo"));
    }

    @Test
    void logsEachItemOfABatch() {
        String id = post("/v1/batch/data/opaapi/shop/echo", """
                {"common_input": {"user": {"name": "alice", "age": 1}}, "inputs": {"a": {}, "b": {"user": {"name": "bob"}}}}""")
                .statusCode(200)
                .body("responses.a.result.user", is(Map.of("name", "alice", "age", 1)))
                .body("responses.b.result.user", is(Map.of("name", "bob", "age", 1)))
                .extract()
                .path("batch_decision_id");
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> SERVICE.http()
                        .get("/api/v1/decisions?evaluationId=" + id)
                        .then()
                        .body("decisions", hasSize(2)));
    }

    @Test
    void aBatchTellsWhichItemsFailed() {
        post("/v1/batch/data/opaapi/shop/clash", "{\"inputs\": {\"a\": {}, \"b\": {\"clash\": true}}}")
                .statusCode(207)
                .body("responses.a.http_status_code", is("200"))
                .body("responses.a.result", nullValue())
                .body("responses.b.http_status_code", is("500"))
                .body("responses.b.errors[0].code", is("eval_conflict_error"));
        post("/v1/batch/data/opaapi/shop/clash", "{\"inputs\": {\"b\": {\"clash\": true}}}")
                .statusCode(500)
                .body("responses.b.code", is("internal_error"));
        post("/v1/batch/data/opaapi/shop/clash", "{\"input\": {}}").statusCode(400);
    }

    @Test
    void aCommonInputCountsForEachItemBeforeItIsCopied() {
        String batch =
                "{\"common_input\": %s, \"inputs\": %s}".formatted(object(100_000, "1"), object(1000, "{\"a\": 1}"));

        post("/v1/batch/data/opaapi/shop/allow", batch)
                .statusCode(413)
                .body("message", containsString("too large together"));
    }

    @Test
    void aLockedPolicyAnswersNothing() {
        SERVICE.http().post(BASE + "/lock").then().statusCode(200);
        try {
            post("/v1/data/opaapi/shop/allow", "{}").statusCode(403).body("code", is("policy_locked"));
            post("/v0/data/opaapi/shop/allow", "{}").statusCode(403);
            post("/v1/batch/data/opaapi/shop/allow", "{\"inputs\": {\"a\": {}}}")
                    .statusCode(403);
            SERVICE.http().get(BASE + "/health").then().statusCode(500).body("error", endsWith("is locked"));
        } finally {
            SERVICE.http().delete(BASE + "/lock").then().statusCode(200);
        }
    }

    @Test
    void aTryTakesAQuery() {
        SERVICE.http()
                .body("{\"query\": \"data.sizes[name]\", \"data\": {\"sizes\": {\"a\": 1, \"b\": 2}}}")
                .post("/api/v1/try")
                .then()
                .body("result.name", is(List.of("a", "b")))
                .body("values", is(List.of(1, 2)));
    }

    private static String object(int size, String value) {
        return IntStream.range(0, size)
                .mapToObj(key -> "\"" + key + "\":" + value)
                .collect(Collectors.joining(",", "{", "}"));
    }

    private static ValidatableResponse post(String path, String body) {
        return SERVICE.http()
                .urlEncodingEnabled(false)
                .body(body)
                .post(BASE + path)
                .then();
    }
}
