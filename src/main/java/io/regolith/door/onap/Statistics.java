package io.regolith.door.onap;

import io.regolith.door.onap.deploy.Outcomes;
import io.regolith.value.RegoObject;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;

/** What this replica's door has done since its start, in the OPA-PDP's figures. */
@Singleton
final class Statistics {
    private final Tally decisions = new Tally("decision");
    private final Tally deployments = new Tally("deploy");
    private final Tally undeployments = new Tally("undeploy");
    private final Tally patches = new Tally("dynamicDataUpdate");
    private final Tally reads = new Tally("dataRead");

    void countDecision(RoutingContext exchange) {
        decisions.countAnswer(exchange);
    }

    void countPatch(RoutingContext exchange) {
        patches.countAnswer(exchange);
    }

    void countRead(RoutingContext exchange) {
        reads.countAnswer(exchange);
    }

    void count(@Observes(during = TransactionPhase.AFTER_SUCCESS) Outcomes outcomes) {
        outcomes.statuses()
                .forEach(status -> (status.deploy() ? deployments : undeployments).count(status.failure() == null));
    }

    RegoObject report(int deployedPolicies) {
        RegoObject.Builder report = RegoObject.builder()
                .put("code", 200)
                .put("totalPolicyTypesCount", 1)
                .put("totalPoliciesCount", deployedPolicies);
        long errors = reads.failures.sum();
        for (Tally tally : List.of(decisions, deployments, undeployments, patches)) {
            report.put(tally.name + "SuccessCount", tally.successes.sum())
                    .put(tally.name + "FailureCount", tally.failures.sum());
            errors += tally.failures.sum();
        }
        return report.put("totalErrorCount", errors).build();
    }

    /** In Prometheus's text format. */
    String responseTimes() {
        return summary("opa_decision_response_time_seconds", decisions)
                + summary("opa_data_response_time_seconds", reads, patches);
    }

    private static String summary(String metric, Tally... tallies) {
        long count = Stream.of(tallies)
                .mapToLong(tally -> tally.successes.sum() + tally.failures.sum())
                .sum();
        double seconds =
                Stream.of(tallies).mapToLong(tally -> tally.nanos.sum()).sum() / 1e9;
        return "# TYPE %1$s summary\n%1$s_sum %2$s\n%1$s_count %3$s\n".formatted(metric, seconds, count);
    }

    private static final class Tally {
        final String name;
        final LongAdder successes = new LongAdder();
        final LongAdder failures = new LongAdder();
        final LongAdder nanos = new LongAdder();

        Tally(String name) {
            this.name = name;
        }

        void count(boolean succeeded) {
            (succeeded ? successes : failures).increment();
        }

        /** Counts as the answer leaves, whichever part of the service writes it. */
        void countAnswer(RoutingContext exchange) {
            long start = System.nanoTime();
            exchange.addHeadersEndHandler(_ -> {
                count(exchange.response().getStatusCode() < 400);
                nanos.add(System.nanoTime() - start);
            });
        }
    }
}
