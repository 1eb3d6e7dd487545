package io.regolith.observe;

import static io.regolith.observe.Series.decisions;
import static io.regolith.testing.service.SharedService.SERVICE;
import static io.regolith.testing.service.SharedService.publish;
import static io.regolith.testing.service.Waiting.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.startsWith;

import io.regolith.testing.service.PolicyClient;
import io.regolith.testing.service.SharedService;
import io.regolith.testing.service.Sibling;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MetricsIT {
    @Test
    void decisionsAreCountedByPolicyAndOutcome() {
        PolicyClient policy = publish("metrics/counted/1", "x := 1\nx := 2 if input.clash");
        Map<String, Double> before = Series.of(SERVICE);

        policy.evaluate("{}").statusCode(200);
        policy.evaluate("{}").statusCode(200);
        policy.evaluate("{\"clash\": true}").header("Regolith-Error-Code", "eval_conflict_error");
        policy.lock().statusCode(200);
        policy.evaluate("{}").statusCode(403);
        SharedService.policy("metrics/invented/1").evaluate("{}").statusCode(404);

        Map<String, Double> after = Series.of(SERVICE);
        assertThat(after)
                .containsEntry(decisions("defined", policy.id()), 2.0)
                .containsEntry(decisions("error", policy.id()), 1.0)
                .containsEntry(decisions("locked", policy.id()), 1.0);
        assertThat(after).containsEntry("regolith_snapshot_stale", 0.0);
        assertThat(after.get("regolith_snapshot_staleness_seconds")).isLessThan(after.get("process_uptime_seconds"));
        assertThat(after.get("regolith_request_memory_bytes"))
                .isLessThan(after.get("regolith_request_memory_max_bytes"));
        assertThat(after.keySet()).noneMatch(name -> name.contains("invented"));
        assertRose(before, after, decisions("unknown_policy", "(unknown)"), 1);
        assertRose(before, after, "regolith_decision_errors_total{code=\"eval_conflict_error\"}", 1);
        assertRose(before, after, "regolith_decision_duration_seconds_count", 5);
        assertRose(before, after, "regolith_policies{state=\"locked\"}", 1);
        assertRose(before, after, "regolith_snapshot_change", 1);
        eventually(() -> assertRose(before, Series.of(SERVICE), "regolith_decision_log_stored_total", 3));
    }

    @Test
    void syncsAreCountedWithWhatTheyRejected() {
        Map<String, Double> before = Series.of(SERVICE);
        SharedService.push(files -> files.policy("metrics/broken/1", "x := "));

        Map<String, Double> after = Series.of(SERVICE);
        assertRose(before, after, "regolith_syncs_total{outcome=\"success\",repository=\"shared\"}", 1);
        assertRose(before, after, "regolith_sync_rejected_policies{repository=\"shared\"}", 1);
        assertThat(after).containsEntry("regolith_sync_failing{repository=\"shared\"}", 0.0);
        SharedService.push(files -> files.delete("metrics/broken/1/policy.rego"));
    }

    @Test
    void aWebhookThatFailsShowsAsBacklog() throws IOException {
        try (Sibling webhook = new Sibling().answer(500, "")) {
            PolicyClient policy = publish("metrics/watched/1", "x := 1");
            policy.subscribe(webhook.url()).statusCode(200);
            publish("metrics/watched/1", "x := 2");

            eventually(() -> assertThat(Series.of(SERVICE))
                    .containsEntry("regolith_database_up", 1.0)
                    .hasEntrySatisfying(
                            "regolith_jobs_backlog{kind=\"webhook\"}",
                            jobs -> assertThat(jobs).isPositive())
                    .hasEntrySatisfying(
                            "regolith_jobs_failing{kind=\"webhook\"}",
                            jobs -> assertThat(jobs).isPositive()));
            policy.unsubscribe(webhook.url());
        }
    }

    @Test
    void theManualListsEachMetricAndTheJvmHasItsOwn() throws IOException {
        String text = SERVICE.http()
                .accept("application/openmetrics-text;version=1.0.0;q=0.5,text/plain;version=0.0.4;q=0.3")
                .get("/metrics")
                .then()
                .contentType(startsWith("text/plain"))
                .extract()
                .asString();
        String manual = Files.readString(Path.of("docs/observability.md"));

        assertThat(text).contains("\njvm_memory_used_bytes{", "\nprocess_uptime_seconds ", "\nregolith_build_info{");
        assertThat(text.lines().filter(line -> line.startsWith("# TYPE regolith_")))
                .allSatisfy(line -> assertThat(manual).contains("`" + line.replaceAll(".*regolith_| \\w+$", "") + "`"));
    }

    private static void assertRose(Map<String, Double> before, Map<String, Double> after, String series, int least) {
        assertThat(after.get(series)).as(series).isGreaterThanOrEqualTo(before.getOrDefault(series, 0.0) + least);
    }
}
