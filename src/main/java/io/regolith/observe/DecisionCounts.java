package io.regolith.observe;

import io.regolith.builtin.ErrorCode;
import io.regolith.catalog.LiveSnapshot;
import io.regolith.catalog.PolicyId;
import io.regolith.decision.Answer;
import io.regolith.decision.Decision;
import io.regolith.decision.DecisionObserver;
import io.regolith.decision.DecisionRequest;
import io.regolith.engine.Outcome;
import io.regolith.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Counts decisions by policy and outcome. These are bare adders and not a library's meters, which would be loaded at the
 * start and take a kilobyte for each series.
 */
@Singleton
final class DecisionCounts implements DecisionObserver, Measured {
    private final Predicate<PolicyId> isServed;
    private final int maxPolicies;

    private final Map<PolicyId, Counts> byPolicy = new ConcurrentHashMap<>();
    private final Counts unknown = new Counts();
    private final Counts pastTheLimit = new Counts();
    private final Map<ErrorCode, LongAdder> errors = new EnumMap<>(ErrorCode.class);
    private final Latencies latencies = new Latencies();

    @Inject
    DecisionCounts(LiveSnapshot snapshot, Settings settings) {
        this(policy -> snapshot.current().find(policy).isPresent(), settings.get(ObserveSettings.MAX_POLICIES));
    }

    DecisionCounts(Predicate<PolicyId> isServed, int maxPolicies) {
        this.isServed = isServed;
        this.maxPolicies = maxPolicies;
        for (ErrorCode code : ErrorCode.values()) {
            errors.put(code, new LongAdder());
        }
    }

    @Override
    public void answered(DecisionRequest request, Answer answer, long nanos) {
        Counts counts = countsOf(request.policy());
        counts.byEnding[Ending.of(answer)].increment();
        counts.nanos.add(nanos);
        latencies.add(nanos);
        if (answer instanceof Decision decision
                && decision.outcome() instanceof Outcome.Failed failed
                && errors.get(failed.code()) instanceof LongAdder count) {
            count.increment();
        }
    }

    @Override
    public void report(Scrape scrape) {
        byPolicy.keySet().removeIf(isServed.negate());
        Scrape.Metric decisions = scrape.counter("decisions", "Requests for a decision, by how they ended");
        Scrape.Metric seconds = scrape.counter("policy_seconds", "The time that those requests took");
        byPolicy.forEach((policy, counts) -> counts.report(policy.toString(), decisions, seconds));
        unknown.report("(unknown)", decisions, seconds);
        pastTheLimit.report("(other)", decisions, seconds);

        Scrape.Metric failures = scrape.counter("decision_errors", "Decisions whose evaluation failed");
        errors.forEach((code, count) -> failures.add(count.doubleValue(), "code", code.code()));
        scrape.histogram("decision_duration_seconds", "From a parsed request to its answer", latencies);
    }

    /** The name is the caller's text until the snapshot vouches for it. */
    private Counts countsOf(PolicyId policy) {
        Counts counts = byPolicy.get(policy);
        if (counts != null) {
            return counts;
        }
        return isServed.test(policy) ? admit(policy) : unknown;
    }

    private Counts admit(PolicyId policy) {
        if (byPolicy.size() >= maxPolicies) {
            return pastTheLimit;
        }
        return byPolicy.computeIfAbsent(policy, _ -> new Counts());
    }

    private static final class Counts {
        final LongAdder[] byEnding =
                Stream.generate(LongAdder::new).limit(Ending.NAMES.size()).toArray(LongAdder[]::new);
        final LongAdder nanos = new LongAdder();

        /** Leaves zeros out: most policies only ever end in one way. */
        void report(String policy, Scrape.Metric decisions, Scrape.Metric seconds) {
            for (int ending = 0; ending < byEnding.length; ending++) {
                double count = byEnding[ending].doubleValue();
                if (count > 0) {
                    decisions.add(count, "policy", policy, "outcome", Ending.NAMES.get(ending));
                }
            }
            if (nanos.sum() > 0) {
                seconds.add(nanos.sum() / Latencies.NANOS_PER_SECOND, "policy", policy);
            }
        }
    }
}
