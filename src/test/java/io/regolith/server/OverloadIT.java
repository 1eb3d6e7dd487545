package io.regolith.server;

import static io.regolith.testing.service.Waiting.eventually;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;

import io.regolith.testing.service.PolicyClient;
import io.regolith.testing.service.PolicyFolder;
import io.regolith.testing.service.Service;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** A service with a small heap, which dies if it ever runs out of it, is asked too much at once and then stopped. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Tag("slow")
class OverloadIT {
    private static final String PAIRS = "_ := count({a | some a in input; some b in input; a + b == 0})";
    private static final PolicyFolder FOLDER = PolicyFolder.named("load")
            .policy("a/size/1", "_ := count(input)")
            .policy("a/runaway/1", PAIRS)
            .policy("a/slow/1", PAIRS)
            .policy("a/greedy/1", "_ := count([[a, b] | some a in input; some b in input])");
    private static final Service SERVICE = new Service(FOLDER.root().toString())
            .set("_JAVA_OPTIONS", "-Xmx256m -Xmn48m -XX:+UseCompactObjectHeaders -XX:+ExitOnOutOfMemoryError")
            .set("REGOLITH_EVAL_TIMEOUT", "4s")
            .set("REGOLITH_POLICY_MAX_COMPUTING", "2")
            .set("REGOLITH_TRY_MAX_PENDING", "2")
            .set("REGOLITH_SHUTDOWN_TIMEOUT", "2m");
    private static final PolicyClient SIZE = SERVICE.policy("load/a/size/1");
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    @BeforeAll
    static void start() {
        SERVICE.start();
    }

    @AfterAll
    static void stop() {
        CLIENT.close();
        SERVICE.close();
    }

    @Test
    void aRunawayPolicyIsRefusedAndTheOthersGoOn() {
        List<CompletableFuture<HttpResponse<String>>> flood = send(200, evaluation("runaway"), numbers(10_000));

        HttpResponse<?> first = (HttpResponse<?>)
                CompletableFuture.anyOf(flood.toArray(CompletableFuture[]::new)).join();
        assertThat(SIZE.result("[1]")).isEqualTo("1");
        assertThat(SERVICE.policy("load/a/slow/1").result(numbers(300))).isEqualTo("1");

        assertThat(first.statusCode()).isEqualTo(429);
        assertThat(first.headers().firstValue("Retry-After")).hasValue("1");
        assertThat(statuses(flood)).containsOnly(429, 500);
        assertThat(SERVICE.policy("load/a/runaway/1").result(numbers(300))).isEqualTo("1");
    }

    @Test
    void greedyEvaluationsAndLargeBodiesShareTheHeap() {
        String large = Collections.nCopies(200_000, "{\"name\":\"%s\"}".formatted("x".repeat(30)))
                .toString();

        var greedy = send(12, evaluation("greedy"), numbers(3000));
        var uploads = send(24, evaluation("size"), large);
        var uploadsToResource = send(8, "/api/v1/try", large);

        assertThat(SIZE.result(numbers(5000))).isEqualTo("5000");
        assertThat(statuses(greedy)).isSubsetOf(429, 500, 503);
        assertThat(statuses(uploads)).isSubsetOf(200, 503).contains(503);
        assertThat(statuses(uploadsToResource)).isSubsetOf(400, 503);
        eventually(() -> assertThat(SIZE.result(large)).isEqualTo("200000"));
    }

    @Test
    void aBodyThatWouldNeverFitIsRefusedForGood() {
        SIZE.evaluate("[" + "1.5,".repeat(4_000_000) + "1]").statusCode(413).body(containsString("MiB of memory"));
    }

    @Test
    void triesAreBounded() {
        String trial = "{\"modules\": {\"a.rego\": \"package a\\nb := 1\"}, \"path\": \"a/b\"}";

        assertThat(statuses(send(12, "/api/v1/try", trial))).containsOnly(200, 429);
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void aStopRefusesNewRequestsAndFinishesThoseUnderWay() throws IOException {
        try (var caller = new Socket(InetAddress.getLoopbackAddress(), SERVICE.port())) {
            var answer = new BufferedReader(new InputStreamReader(caller.getInputStream(), US_ASCII));
            String head = "POST %s HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Length: 3\r\nExpect: 100-continue\r\n\r\n";
            caller.getOutputStream().write(head.formatted(evaluation("size")).getBytes(US_ASCII));
            assertThat(answer.readLine()).contains("100");

            var stopped = CompletableFuture.runAsync(SERVICE::stop, Thread::startVirtualThread);
            eventually(() -> SERVICE.http().get("/readiness").then().statusCode(503));
            SIZE.evaluate("[]").statusCode(503).body(containsString("stopping"));
            caller.getOutputStream().write("[7]".getBytes(US_ASCII));

            assertThat(answer.lines()).contains("HTTP/1.1 200 OK").endsWith("1");
            stopped.join();
        }
        assertThat(SERVICE.log()).doesNotContain("ERROR");
    }

    private static String evaluation(String name) {
        return SERVICE.policy("load/a/" + name + "/1").path("evaluation");
    }

    private static String numbers(int count) {
        return IntStream.range(0, count).boxed().toList().toString();
    }

    private static List<CompletableFuture<HttpResponse<String>>> send(int times, String path, String body) {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + SERVICE.port() + path))
                .POST(BodyPublishers.ofString(body))
                .build();
        return Stream.generate(() -> CLIENT.sendAsync(request, BodyHandlers.ofString()))
                .limit(times)
                .toList();
    }

    private static List<Integer> statuses(List<CompletableFuture<HttpResponse<String>>> answers) {
        return answers.stream().map(answer -> answer.join().statusCode()).toList();
    }
}
