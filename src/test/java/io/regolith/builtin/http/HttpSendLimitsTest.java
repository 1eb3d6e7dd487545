package io.regolith.builtin.http;

import static io.regolith.testing.LoopbackServer.response;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.Evaluation;
import io.regolith.builtin.EvaluationException;
import io.regolith.builtin.Limits;
import io.regolith.builtin.Registry;
import io.regolith.testing.Answers;
import io.regolith.testing.Hosts;
import io.regolith.testing.LoopbackServer;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.time.Duration;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What ends the decision although it is not strict and the policy says {@code raise_error: false}. */
class HttpSendLimitsTest {
    private static final Limits LIMITS = new Limits(Duration.ofSeconds(10), 4 << 20, 100);
    private static final Registry LIBRARY = Hosts.registry(Hosts.HTTP);

    @AutoClose
    private final LoopbackServer server = new LoopbackServer((request, out) -> {
        switch (request.target()) {
            case "/large" -> out.write(response("200 OK", "x".repeat(Hosts.HTTP.maxResponseBytes() + 1)));
            case "/deep" -> out.write(response("200 OK", "[".repeat(101) + "]".repeat(101)));
            case "/wide" -> out.write(response("200 OK", "[" + "[],".repeat(200_000) + "1]"));
            case "/away" ->
                out.write(response(
                        "302 Found",
                        "",
                        "Location: http://127.0.0.2:" + request.connection().getLocalPort()));
            case "/loop" -> out.write(response("302 Found", "", "Location: /loop"));
            case "/hang-up" -> out.close();
            default -> Thread.sleep(Long.MAX_VALUE);
        }
    });

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "url": "BASE/away", "enable_redirect": true   | REFUSED | REGOLITH_EGRESS_ALLOW
            "url": "unix://localhost/?socket=none"        | REFUSED | Unix sockets
            "url": "BASE", "tls_ca_cert_file": "pom.xml"  | REFUSED | REGOLITH_HTTP_SEND_FILES
            "url": "BASE", "tls_ca_cert_env_variable": "PATH" | REFUSED | REGOLITH_HTTP_SEND_ENV
            "url": "BASE", "tls_client_cert_file": "a", "tls_client_key_file": "b" | REFUSED | REGOLITH_HTTP_SEND_FILES
            "url": "BASE/large"                           | LIMIT   | size limit
            "url": "BASE/loop", "enable_redirect": true   | LIMIT   | redirects
            "url": "BASE/deep", "force_json_decode": true | DEPTH   | depth limit
            "url": "BASE/deep", "force_yaml_decode": true | DEPTH   | depth limit
            "url": "BASE/wide", "force_json_decode": true | MEMORY  | memory limit
            """)
    void aRefusalOrALimit(String options, ErrorCode code, String named) {
        assertEnds(Evaluation.builder(LIMITS).allowIo(true), "http.send", request(options), code, named);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "url": "BASE/slow", "timeout": 0
            "url": "BASE/slow", "timeout": "1h"
            "url": "BASE/hang-up", "max_retry_attempts": 1000000000
            """)
    void theDeadline(String options) {
        Evaluation.Builder hurried =
                Evaluation.builder(LIMITS.withDeadline(Duration.ofMillis(100))).allowIo(true);
        assertEnds(hurried, "http.send", request(options), ErrorCode.DEADLINE, "deadline of 100 ms");
    }

    @Test
    void aLookupThatTheGuardRulesOut() {
        Evaluation.Builder evaluation = Evaluation.builder(LIMITS).allowIo(true);
        assertEnds(
                evaluation,
                "net.lookup_ip_addr",
                RegoString.of("unlisted.invalid"),
                ErrorCode.REFUSED,
                "REGOLITH_EGRESS_ALLOW");
    }

    @Test
    void ioWithoutLeave() {
        assertEnds(Evaluation.builder(LIMITS), "http.send", request("\"url\": \"BASE\""), ErrorCode.REFUSED, "I/O");
        assertEnds(
                Evaluation.builder(LIMITS), "net.lookup_ip_addr", RegoString.of("localhost"), ErrorCode.REFUSED, "I/O");
        assertThat(server.requests()).isEmpty();
    }

    private RegoValue request(String options) {
        return Answers.json(
                "{\"method\": \"GET\", \"raise_error\": false, " + options.replace("BASE", server.url()) + "}");
    }

    private static void assertEnds(
            Evaluation.Builder evaluation, String function, RegoValue operand, ErrorCode code, String named) {
        assertThatExceptionOfType(EvaluationException.class)
                .isThrownBy(() -> evaluation.build().call(LIBRARY.find(function).orElseThrow(), operand))
                .withMessageContaining(named)
                .returns(code, EvaluationException::code);
    }
}
