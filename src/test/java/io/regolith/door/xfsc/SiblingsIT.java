package io.regolith.door.xfsc;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.is;

import io.regolith.testing.LoopbackServer.Request;
import io.regolith.testing.StubServer;
import io.regolith.testing.StubServer.Answer;
import io.regolith.testing.service.PolicyClient;
import io.regolith.testing.service.PolicyFolder;
import io.regolith.testing.service.Service;
import io.restassured.response.ValidatableResponse;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A service that is set up with XFSC's variables, among stand-ins for XFSC's other services. */
class SiblingsIT {
    private static final String STORE = "POST /v1/cache";

    @AutoClose
    private static final StubServer SIBLINGS = new StubServer();

    private static final PolicyFolder POLICIES = PolicyFolder.named("shop")
            .policy("a/echo/1", "_ := input")
            .policy("a/checked/1", "_ := input")
            .file("a/checked/1/output-schema.json", "{\"required\":[\"ok\"]}")
            .policy("a/task/1", "default id := 0\nid := task.create(\"mail\", {\"to\": input.to}).taskID")
            .policy("a/get/1", "_ := storage.get(input.key)")
            .policy("a/set/1", "_ := storage.set(input.key, input.value)")
            .policy("a/delete/1", "_ := storage.delete(input.key)")
            .policy("a/partial/1", "_ := storage.get(\"open/absent\") if storage.set(input.key, {\"n\": 1}) == null");

    @AutoClose
    private static final Service SERVICE = new Service(POLICIES.root().toString())
            .set("CACHE_ADDR", SIBLINGS.url())
            .set("TASK_ADDR", SIBLINGS.url())
            .set("OAUTH_TOKEN_URL", SIBLINGS.url() + "/token")
            .set("OAUTH_CLIENT_ID", "policy")
            .set("OAUTH_CLIENT_SECRET", "hunter2")
            .set("POLICY_LOCK_ON_VALIDATION_FAILURE", "true")
            .set("MONGO_PASS", "hunter2")
            .set("HTTP_READ_TIMEOUT", "3s")
            .set("REGOLITH_RESULT_CACHE_TTL", "1h")
            .set("REGOLITH_RESULT_CACHE_TIMEOUT", "4s")
            .set("REGOLITH_EVALUATION_ID_PATTERN", "job-\\d+")
            .set("REGOLITH_STORAGE_ALLOW", "shop=open/*")
            .start();

    @BeforeEach
    void answerAsHealthyServices() {
        SIBLINGS.reset();
        SIBLINGS.on("POST /token", 200, "{\"access_token\":\"t\"}").on(STORE, 201, "");
    }

    @Test
    void aResultIsInTheCacheUnderItsEtagBeforeItIsAnswered() {
        String etag =
                policy("echo").evaluate("{\"a\":1}").statusCode(200).extract().header("ETag");
        evaluateWith(Map.of("x-evaluation-id", "job-7", "x-cache-ttl", "60")).statusCode(200);

        List<Request> stored = SIBLINGS.requests(STORE);
        assertThat(stored).extracting(Request::body).containsExactly("{\"a\":1}", "null");
        assertThat(stored.getFirst().headers())
                .containsAllEntriesOf(Map.of("x-cache-key", etag, "x-cache-ttl", "3600", "authorization", "Bearer t"))
                .containsAllEntriesOf(Map.of("x-cache-namespace", "", "x-cache-scope", ""));
        assertThat(stored.getLast().headers())
                .containsAllEntriesOf(Map.of("x-cache-key", "job-7", "x-cache-ttl", "60"));
    }

    @Test
    void aCallerCannotChooseAKeyOutsideThePattern() {
        evaluateWith(Map.of("x-evaluation-id", "job-7-prices")).statusCode(400);

        assertThat(SIBLINGS.requests(STORE)).isEmpty();
    }

    @Test
    void aCacheThatIsDownDoesNotFailTheEvaluationButARefusalDoes() {
        for (Answer down : List.of(new Answer(503, ""), Answer.HANG_UP, Answer.SILENCE)) {
            SIBLINGS.on(STORE, _ -> down);
            assertThat(policy("echo").result("1")).isEqualTo("1");
        }
        assertThat(SERVICE.log()).contains("The cache service is unavailable");

        SIBLINGS.on(STORE, 400, "{\"message\":\"internals\"}");
        policy("echo").evaluate("1").statusCode(500).body("message", is("error storing policy result in cache"));
    }

    @Test
    void aResultThatBreaksItsSchemaIsNotCachedAndLocksThePolicy() {
        policy("checked").validate("{\"ok\":1}").statusCode(200);
        policy("checked").validate("{}").statusCode(500);

        assertThat(SIBLINGS.requests(STORE)).extracting(Request::body).containsExactly("{\"ok\":1}");
        policy("checked").evaluate("{}").statusCode(403);
        assertThat(SERVICE.log()).contains("Locked shop/a/checked/1 after a failed validation");
        policy("checked").audit().body("events[0].action", is("lock"), "events[0].actor", is("validation"));
    }

    @Test
    void aBodyThatStallsIsRefused() throws IOException {
        try (var socket = new Socket(InetAddress.getLoopbackAddress(), SERVICE.port())) {
            socket.setSoTimeout(60_000);
            String start = "POST /api/v1/try HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Length: 100\r\n\r\n{";
            socket.getOutputStream().write(start.getBytes(US_ASCII));
            assertThat(new String(socket.getInputStream().readNBytes(12), US_ASCII))
                    .isEqualTo("HTTP/1.1 408");
        }
    }

    @Test
    void aFailedFunctionIsNotCoveredByADefault() {
        SIBLINGS.on("POST /v1/task/mail", 201, "{\"taskID\":\"7\"}");
        assertThat(policy("task").result("{\"to\":\"a\"}")).isEqualTo("{\"id\":\"7\"}");

        SIBLINGS.on("POST /v1/task/mail", 500, "internals");
        policy("task").evaluate("{\"to\":\"a\"}").statusCode(500).body("message", is("error evaluating rego query"));
    }

    @Test
    void storageKeepsAnObjectExactlyForEveryPolicy() {
        String key = "{\"key\":\"open/\\u0000\"}";
        String value = "{\"n\":12345678901234567890.10,\"s\":\"\\u0000é\"}";
        policy("get").evaluate(key).statusCode(500);

        policy("set").result("{\"key\":\"open/\\u0000\",\"value\":{}}");
        assertThat(policy("set").result("{\"key\":\"open/\\u0000\",\"value\":" + value + "}"))
                .isEqualTo("null");
        assertThat(policy("get").result(key)).isEqualTo(value);

        assertThat(policy("delete").result(key)).isEqualTo("null");
        policy("delete").evaluate(key).statusCode(500);
    }

    @Test
    void aWriteOutlivesTheFailureOfItsEvaluation() {
        policy("partial").evaluate("{\"key\":\"open/kept\"}").statusCode(500);

        assertThat(policy("get").result("{\"key\":\"open/kept\"}")).isEqualTo("{\"n\":1}");
    }

    @Test
    void storageRefusesWhatItMustNotHold() {
        Map.of(
                        "{\"key\":\"closed\",\"value\":{}}",
                        "eval_refused",
                        "{\"key\":\"open/a\",\"value\":[]}",
                        "eval_type_error",
                        "{\"key\":\" \",\"value\":{}}",
                        "eval_type_error",
                        "{\"key\":\"open/" + "k".repeat(3000) + "\",\"value\":{}}",
                        "eval_limit_exceeded")
                .forEach((input, code) ->
                        policy("set").evaluate(input).statusCode(500).header("Regolith-Error-Code", code));
    }

    @Test
    void theLogNamesWhatNoLongerAppliesAndNoSecret() {
        assertThat(SERVICE.log()).contains("Ignoring MONGO_PASS").doesNotContain("hunter2");
    }

    private static PolicyClient policy(String name) {
        return SERVICE.policy("shop/a/" + name + "/1");
    }

    private static ValidatableResponse evaluateWith(Map<String, String> headers) {
        return SERVICE.http()
                .headers(headers)
                .get(policy("echo").path("evaluation"))
                .then();
    }
}
