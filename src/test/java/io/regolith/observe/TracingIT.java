package io.regolith.observe;

import static io.regolith.testing.service.Waiting.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.opentelemetry.proto.trace.v1.Span;
import io.opentelemetry.proto.trace.v1.Status;
import io.regolith.testing.service.PolicyFolder;
import io.regolith.testing.service.Service;
import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** One service set up as in a cluster: a collector, JSON logs, and the variables that Kubernetes adds. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class TracingIT {
    private static final String POLICY = "traced/example/clash/1";
    private static final String TRACE = "4bf92f3577b34da6a3ce929d0e0e4736";
    private static final String PARENT = "00f067aa0ba902b7";

    private static Collector collector;
    private static Service service;

    @BeforeAll
    static void start() throws IOException {
        collector = new Collector();
        PolicyFolder folder = PolicyFolder.named("traced")
                .policy("example/clash/1", "x := 1\nx := 2 if input.secret\ny if print(`a \"quoted\" word`)");
        service = new Service(folder.root().toString())
                .set("OTEL_EXPORTER_OTLP_ENDPOINT", collector.url() + "/")
                .set("REGOLITH_OTLP_HEADERS", "Authorization=Bearer%20a+b=")
                .set("OTEL_RESOURCE_ATTRIBUTES", "k8s.pod.name=regolith-0")
                .set("REGOLITH_EGRESS_ALLOW", "public")
                .set("REGOLITH_LOG_FORMAT", "json")
                .set("REGOLITH_SERVICE_HOST", "127.0.0.1")
                .start();
    }

    @AfterAll
    static void stop() {
        service.close();
        collector.close();
    }

    @Test
    void aSpanContinuesTheCallersTraceAndNamesTheDecision() {
        Response answer = evaluate("00-" + TRACE + "-" + PARENT + "-01", "{}");

        Span span = awaitSpanOf(answer);
        assertThat(hex(span.getTraceId())).isEqualTo(TRACE);
        assertThat(hex(span.getParentSpanId())).isEqualTo(PARENT);
        assertThat(span.getTraceState()).isEqualTo("vendor=1");
        assertThat(span.getEndTimeUnixNano()).isGreaterThan(span.getStartTimeUnixNano());
        assertThat(attributesOf(span))
                .containsEntry("regolith.policy", POLICY)
                .containsEntry("regolith.revision", answer.header("Regolith-Revision"))
                .containsEntry("regolith.outcome", "defined");
        assertThat(collector.resource())
                .containsEntry("service.name", "regolith")
                .containsEntry("k8s.pod.name", "regolith-0");
    }

    @Test
    void aMalformedParentBeginsANewTraceAndAnUnsampledOneGetsNoSpan() {
        Response unsampled = evaluate("00-" + TRACE + "-" + PARENT + "-00", "{}");
        assertThat(awaitSpanOf(evaluate("nonsense", "{}")).getParentSpanId()).isEmpty();
        assertThat(spansOf(unsampled)).isEmpty();
    }

    @Test
    void aFailureShowsItsCodeAndNoInput() {
        Span span = awaitSpanOf(evaluate("", "{\"secret\": \"hunter2\"}"));
        assertThat(span.getStatus().getCode()).isEqualTo(Status.StatusCode.STATUS_CODE_ERROR);
        assertThat(attributesOf(span)).containsEntry("error.type", "eval_conflict_error");
        assertThat(span.toString()).doesNotContain("hunter2");
    }

    @Test
    void aBusyCollectorIsTriedAgainAndARefusalIsLogged() {
        collector.refuseOnce(503);
        awaitSpanOf(evaluate("", "{}"));

        collector.refuseOnce(401);
        Response lost = evaluate("", "{}");
        eventually(() -> assertThat(service.log()).contains("Dropping spans", "status 401"));
        awaitSpanOf(evaluate("", "{}"));
        assertThat(spansOf(lost)).isEmpty();
        eventually(() -> {
            Map<String, Double> series = Series.of(service);
            assertThat(series.get("regolith_spans_sampled_total") - series.get("regolith_spans_exported_total"))
                    .isOne();
        });
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void aStopSendsTheLastSpansAndTheWholeLogIsJson() {
        Response last = evaluate("", "{}");
        service.stop();

        assertThat(spansOf(last)).hasSize(1);
        assertThat(service.log()).doesNotContain(Collector.AUTHORIZATION);
        // The JVM writes its own warnings to standard error.
        List<Map<String, String>> entries = service.log()
                .lines()
                .filter(line -> !line.startsWith("WARNING: "))
                .map(line -> JsonPath.from(line).<String, String>getMap(""))
                .toList();
        assertThat(entries)
                .allSatisfy(entry ->
                        assertThat(entry).containsOnlyKeys("timestamp", "level", "loggerName", "message", "threadName"))
                .anySatisfy(entry -> assertThat(entry.get("message")).endsWith("printed: a \"quoted\" word"));
    }

    private static Response evaluate(String traceparent, String input) {
        return service.http()
                .headers("traceparent", traceparent, "tracestate", "vendor=1")
                .contentType("application/json")
                .body(input)
                .post(service.policy(POLICY).path("evaluation"));
    }

    private static Span awaitSpanOf(Response answer) {
        eventually(() -> assertThat(spansOf(answer)).hasSize(1));
        return spansOf(answer).getFirst();
    }

    private static List<Span> spansOf(Response answer) {
        String id = answer.header("Regolith-Decision-Id");
        return collector.spans().stream()
                .filter(span -> id.equals(attributesOf(span).get("regolith.decision.id")))
                .toList();
    }

    private static Map<String, String> attributesOf(Span span) {
        return Collector.attributes(span.getAttributesList());
    }

    private static String hex(ByteString id) {
        return HexFormat.of().formatHex(id.toByteArray());
    }
}
