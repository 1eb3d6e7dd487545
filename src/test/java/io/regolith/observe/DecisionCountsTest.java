package io.regolith.observe;

import static io.regolith.observe.Series.decisions;
import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.catalog.PolicyId;
import io.regolith.decision.DecisionRequest;
import io.regolith.decision.Query;
import io.regolith.decision.Refusal;
import io.regolith.decision.log.Requester;
import io.regolith.value.RegoNull;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class DecisionCountsTest {
    private static final int MAX_POLICIES = 2000;

    private final Set<PolicyId> served = new HashSet<>();
    private final DecisionCounts counts = new DecisionCounts(served::contains, MAX_POLICIES);
    private final Exposition exposition = new Exposition(List.of(counts));

    @Test
    void namesThatAreNotServedShareOneLabel() {
        for (int i = 0; i < 100; i++) {
            ask(policy("invented" + i), 1);
        }
        assertThat(exposition.text()).doesNotContain("invented");
        assertThat(series()).containsEntry(decisions("locked", "(unknown)"), 100.0);
    }

    @Test
    void eachPolicyTakesTwoSeriesUpToTheLimit() {
        for (int i = 0; i < MAX_POLICIES + 7; i++) {
            ask(serve("p" + i), 1);
        }
        assertThat(series()).containsEntry(decisions("locked", "(other)"), 7.0);
        assertThat(series().keySet()).filteredOn(name -> name.contains("r/g/")).hasSize(2 * MAX_POLICIES);
    }

    @Test
    void aRetiredPolicyLosesItsSeries() {
        PolicyId policy = serve("retiring");
        ask(policy, 1);
        assertThat(exposition.text()).contains("retiring");
        served.remove(policy);
        assertThat(exposition.text()).doesNotContain("retiring");
    }

    @Test
    void aNameStaysInsideItsLabel() {
        ask(serve("é\"}\\"), 1);
        assertThat(series()).containsEntry(decisions("locked", "r/g/é\\\"}\\\\/1"), 1.0);
    }

    @Test
    void bucketsIncludeTheirBoundAndAllBelow() {
        PolicyId policy = serve("timed");
        ask(policy, 1_000_000);
        ask(policy, 1_000_001);
        ask(policy, 60_000_000_000L);
        String bucket = "regolith_decision_duration_seconds_bucket{le=\"%s\"}";
        assertThat(series())
                .containsEntry(bucket.formatted("5.0E-4"), 0.0)
                .containsEntry(bucket.formatted("0.001"), 1.0)
                .containsEntry(bucket.formatted("10.0"), 2.0)
                .containsEntry(bucket.formatted("+Inf"), 3.0)
                .containsEntry("regolith_decision_duration_seconds_sum", 60.002000001)
                .containsEntry("regolith_policy_seconds_total{policy=\"r/g/timed/1\"}", 60.002000001);
    }

    private Map<String, Double> series() {
        return Series.parse(exposition.text());
    }

    private PolicyId serve(String name) {
        served.add(policy(name));
        return policy(name);
    }

    private void ask(PolicyId policy, long nanos) {
        var query = new Query(policy.packagePath(), RegoNull.NULL, Query.BuiltinErrors.STRICT);
        var request = new DecisionRequest(new Requester("xfsc", null, null, null), policy, query, _ -> "");
        counts.answered(request, new Refusal(Refusal.Reason.LOCKED, "locked"), nanos);
    }

    private static PolicyId policy(String name) {
        return new PolicyId("r", "g", name, "1");
    }
}
