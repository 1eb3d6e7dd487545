package io.regolith.server;

import static io.regolith.testing.LoopbackServer.response;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;

import io.regolith.testing.LoopbackServer;
import io.regolith.testing.service.PolicyClient;
import io.regolith.testing.service.PolicyFolder;
import io.regolith.testing.service.Service;
import io.restassured.http.ContentType;
import io.restassured.response.ValidatableResponse;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The functions that need the service around them, and the limits inside built-ins, under a heap of 256 MB. */
@Timeout(120)
class BuiltinsIT {
    private static final Semaphore WAITING = new Semaphore(0);
    private static final Semaphore RELEASED = new Semaphore(0);

    @AutoClose
    private static final LoopbackServer SERVER = new LoopbackServer((request, out) -> {
        switch (request.target()) {
            case "/never" -> Thread.sleep(Long.MAX_VALUE);
            case "/endless" -> {
                out.write("HTTP/1.1 200 OK\r\n\r\n".getBytes(UTF_8));
                while (true) {
                    out.write(new byte[1 << 16]);
                }
            }
            case "/held" -> {
                WAITING.release();
                RELEASED.acquire();
            }
            default -> {}
        }
        out.write(response("200 OK", "hello"));
    });

    private static final PolicyFolder POLICIES = PolicyFolder.named("builtins")
            .policy("a/plain/1", "allow := true")
            .policy("a/send/1", "body := http.send({`method`: `GET`, `url`: input.url}).raw_body")
            .policy("a/parse/1", "name := rego.parse_module(`b`, `package b`).package.path[1].value")
            .policy("a/noisy/1", "done if every n in numbers.range(1, 103) { print(input.text, n) }");

    @AutoClose
    private static final Service SERVICE = new Service(POLICIES.root().toString())
            .set("_JAVA_OPTIONS", "-Xmx256m -XX:+ExitOnOutOfMemoryError")
            .set("REGOLITH_EVAL_TIMEOUT", "5s")
            .set("REGOLITH_RUNTIME_ENV", "REGION, UNSET")
            .set("REGOLITH_HTTP_SEND_ENV", "CLIENT_KEY")
            .set("REGION", "north")
            .set("CLIENT_KEY", "secret")
            .start();

    static Stream<Arguments> hostileRules() {
        String memory = "eval_memory_exceeded";
        return Stream.of(
                Arguments.of("p := count(numbers.range(1, 1000000000))", memory, "memory limit"),
                Arguments.of("p := count(net.cidr_expand(`10.0.0.0/8`))", memory, "memory limit"),
                Arguments.of(
                        "twice(s) := concat(``, [s, s])\np := " + "twice(".repeat(40) + "`x`" + ")".repeat(40),
                        memory,
                        "memory limit"),
                Arguments.of("p := round(to_number(input.huge))", "eval_limit_exceeded", "limit"),
                Arguments.of("p := count(yaml.unmarshal(input.aliases))", "eval_limit_exceeded", "alias"),
                Arguments.of("p := json.unmarshal(input.deep)", "eval_depth_exceeded", "depth limit"),
                Arguments.of("p := " + send("/endless"), "eval_limit_exceeded", "size limit"),
                Arguments.of("p := " + send("/never"), "eval_deadline_exceeded", "deadline of 5000 ms"));
    }

    @ParameterizedTest
    @MethodSource("hostileRules")
    void aLimitEndsOneRequestWhileOthersAreServed(String rules, String code, String named) {
        Map<String, Object> input = Map.of(
                "huge",
                new BigDecimal("1e999999999"),
                "aliases",
                aliasBomb(),
                "deep",
                "[".repeat(5000) + "]".repeat(5000));
        var hostile = CompletableFuture.supplyAsync(() -> attempt(rules, Map.of("input", input, "io", true)));

        do {
            assertThat(policy("plain").result("{}")).isEqualTo("{\"allow\":true}");
        } while (!hostile.isDone());

        hostile.join().statusCode(422).body("code", is(code), "detail", containsString(named));
    }

    @Test
    void decisionsThatWaitForAServerHoldUpNoOthers() throws InterruptedException {
        int count = 4 * Runtime.getRuntime().availableProcessors();
        String input = "{\"url\": \"" + SERVER.url() + "/held\"}";
        List<CompletableFuture<String>> held = Stream.generate(() ->
                        CompletableFuture.supplyAsync(() -> policy("send").result(input), Thread::startVirtualThread))
                .limit(count)
                .toList();

        WAITING.acquire(count);
        policy("plain").evaluate("{}").statusCode(200);
        RELEASED.release(count);

        assertThat(held).map(CompletableFuture::join).containsOnly("{\"body\":\"hello\"}");
    }

    @Test
    void aTryDoesNoIoUnlessAsked() {
        String rule = "p := " + send("/tried") + ".raw_body";
        attempt(rule, Map.of()).statusCode(422).body("code", is("eval_refused"));
        assertThat(SERVER.requests()).noneMatch(request -> request.target().equals("/tried"));

        attempt(rule, Map.of("io", true)).statusCode(200).body("result", is("hello"));
    }

    @Test
    void theEgressSettingBindsPolicies() {
        attempt("p := " + send("/").replace("127.0.0.1", "127.0.0.2"), Map.of("io", true))
                .statusCode(422)
                .body("code", is("eval_refused"), "detail", containsString("REGOLITH_EGRESS_ALLOW"));
    }

    @Test
    void aModuleIsParsedInADecisionAndInATry() {
        assertThat(policy("parse").result("{}")).isEqualTo("{\"name\":\"b\"}");
        attempt("p := rego.parse_module(`b`, `package b`).package.path[1].value", Map.of())
                .body("result", is("b"));
    }

    @Test
    void theRuntimeShowsOnlyTheVariablesListedForIt() {
        attempt("p := opa.runtime().env", Map.of()).body("result", is(Map.of("REGION", "north")));
    }

    @Test
    void printReachesTheLogAndATrysAnswer() {
        String id =
                policy("noisy").evaluate("{\"text\": \"one\\nline\"}").extract().header("Regolith-Decision-Id");

        assertThat(SERVICE.log()
                        .lines()
                        .filter(line -> line.contains("In decision " + id + ", builtins/a/noisy/1 printed")))
                .hasSize(101)
                .anyMatch(line -> line.endsWith(": one line 100"))
                .anyMatch(line -> line.endsWith(" 3 more lines, past the limit of 100"));
        attempt("p if { print(`a`, 1); trace(`b`) }", Map.of()).body("printed", contains("a 1", "b"));
    }

    private static String send(String path) {
        return "http.send({`method`: `GET`, `url`: `%s%s`, `timeout`: 0, `raise_error`: false})"
                .formatted(SERVER.url(), path);
    }

    /** Ten lines that stand for a billion strings. */
    private static String aliasBomb() {
        return IntStream.range(1, 10)
                .mapToObj(level -> "a%d: &a%d [%s]".formatted(level, level, ("*a" + (level - 1) + ",").repeat(10)))
                .collect(Collectors.joining("\n", "a0: &a0 x\n", "\n"));
    }

    private static PolicyClient policy(String name) {
        return SERVICE.policy("builtins/a/" + name + "/1");
    }

    private static ValidatableResponse attempt(String rules, Map<String, Object> fields) {
        var body = new HashMap<>(fields);
        body.put("modules", Map.of("a.rego", "package a\n" + rules));
        body.put("path", "a/p");
        return SERVICE.http()
                .contentType(ContentType.JSON)
                .body(body)
                .post("/api/v1/try")
                .then();
    }
}
