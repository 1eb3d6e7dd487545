package io.regolith.door.xfsc;

import static io.regolith.testing.service.SharedService.SERVICE;
import static io.regolith.testing.service.SharedService.policy;
import static io.regolith.testing.service.SharedService.push;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;

import io.regolith.testing.service.PolicyClient;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bad and outsized requests get a clear answer, and the next request is unharmed. */
class LimitsIT {
    private static final int MAX_BODY_BYTES = 16 << 20;
    private static final PolicyClient SIZE = policy("limits/size/1.0");
    private static final PolicyClient PAIRS = policy("limits/pairs/1.0");

    @BeforeAll
    static void pushPolicies() {
        push(files -> files.policy("limits/size/1.0", "_ := count(input)")
                .policy("limits/pairs/1.0", "_ := count({a | some a in input; some b in input; a + b == 0})"));
    }

    @Test
    void badJsonIsRefusedWithItsPlace() {
        SIZE.evaluate("{\n\"a\": }").statusCode(400).body("kind", is(1), "message", containsString("line 2"));
    }

    @Test
    void jsonMayNest256Levels() {
        assertThat(SIZE.result("[".repeat(256) + "]".repeat(256))).isEqualTo("1");
        SIZE.evaluate("[".repeat(257) + "]".repeat(257))
                .statusCode(400)
                .body("message", containsString("REGOLITH_MAX_JSON_DEPTH"));
    }

    @ParameterizedTest
    @EnumSource(names = {"HTTP_1_1", "HTTP_2"})
    void aBodyOfUnknownLengthIsReadUpToTheLimit(HttpClient.Version version) throws Exception {
        try (var client = HttpClient.newBuilder().version(version).build()) {
            // The upgrade to HTTP/2 needs a request without a body.
            assertThat(client.send(request("/liveness").build(), BodyHandlers.discarding())
                            .version())
                    .isEqualTo(version);

            assertThat(stream(client, MAX_BODY_BYTES).body()).isEqualTo((MAX_BODY_BYTES - 2) + "\n");
            HttpResponse<String> refusal = stream(client, MAX_BODY_BYTES + 1);
            assertThat(refusal.statusCode()).isEqualTo(413);
            assertThat(refusal.body()).contains("16 MiB", "REGOLITH_MAX_BODY_SIZE");
            assertThat(stream(client, 5).body()).isEqualTo("3\n");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/policy/shared/limits/size/1.0/evaluation", "/api/v1/try"})
    void aDeclaredExcessIsRefusedBeforeTheBodyIsSent(String path) throws Exception {
        assertThat(statusLine("POST " + path, "Content-Length: " + (MAX_BODY_BYTES + 1)))
                .contains("413");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/policy/shared/limits/size/1.0/evaluation", "/api/v1/try"})
    void aCallerThatWaitsIsToldToContinue(String path) throws Exception {
        assertThat(statusLine("POST " + path, "Content-Length: 2\r\nExpect: 100-continue"))
                .contains("100");
    }

    @Test
    void aBrokenEscapeInThePathIsRefused() throws Exception {
        assertThat(statusLine("GET /policy/shared/limits/size/%zz/evaluation", "Accept: */*"))
                .contains("400");
    }

    @Test
    void aDecisionTooSlowForTheEventLoopStillFinishes() {
        assertThat(PAIRS.result(numbers(700))).isEqualTo("1");
    }

    @Test
    void aRunawayDecisionEndsAtItsDeadline() {
        PAIRS.evaluate(numbers(200_000)).statusCode(500).header("Regolith-Error-Code", "eval_deadline_exceeded");
        assertThat(PAIRS.result("[1, -1, 5]")).isEqualTo("2");
    }

    private static String numbers(int count) {
        return IntStream.range(0, count).boxed().toList().toString();
    }

    private static HttpResponse<String> stream(HttpClient client, int bytes) throws Exception {
        BodyPublisher text = BodyPublishers.ofString('"' + "x".repeat(bytes - 2) + '"');
        return client.send(
                request(SIZE.path("evaluation"))
                        .POST(BodyPublishers.fromPublisher(text))
                        .build(),
                BodyHandlers.ofString());
    }

    private static HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + SERVICE.port() + path));
    }

    /** Sends only the head of a request. */
    private static String statusLine(String methodAndPath, String headers) throws Exception {
        try (var socket = new Socket(InetAddress.getLoopbackAddress(), SERVICE.port())) {
            socket.setSoTimeout(30_000);
            String head = methodAndPath + " HTTP/1.1\r\nHost: 127.0.0.1\r\n" + headers + "\r\n\r\n";
            socket.getOutputStream().write(head.getBytes(US_ASCII));
            return new BufferedReader(new InputStreamReader(socket.getInputStream(), US_ASCII)).readLine();
        }
    }
}
