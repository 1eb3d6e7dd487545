package io.regolith.decision;

import io.regolith.catalog.PolicyId;
import io.regolith.settings.Settings;
import io.regolith.value.RegoValue;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Admits evaluations off the event loop, within the bounds of their {@link Lane} and of the whole replica. */
@Singleton
public final class Workload {
    /** A request, a virtual thread's stack and an engine's working state. */
    private static final long BASE_BYTES = 32 << 10;

    /** An input that weighs more came in a large body, which has a claim of its own. */
    private static final long LARGEST_UNCLAIMED_INPUT = 512 << 10;

    private static final int CORES = Runtime.getRuntime().availableProcessors();

    private final MemoryPool memory;
    private final int maxPending;
    private final Lane.Bounds policyBounds;
    private final Lane trials;
    private final Map<PolicyId, Lane> policies = new ConcurrentHashMap<>();
    private final AtomicInteger pending = new AtomicInteger();

    Workload(MemoryPool memory, Settings settings) {
        int turns = settings.get(DecisionSettings.POLICY_TURNS).orElse(Math.max(4, CORES));
        int maxTrials = settings.get(DecisionSettings.MAX_TRIALS);
        this.memory = memory;
        this.maxPending = settings.get(DecisionSettings.MAX_PENDING);
        this.policyBounds = new Lane.Bounds(
                settings.get(DecisionSettings.POLICY_MAX_PENDING),
                turns,
                settings.get(DecisionSettings.POLICY_QUEUE),
                settings.get(DecisionSettings.QUEUE_TIMEOUT));
        this.trials =
                new Lane("tries", new Lane.Bounds(maxTrials, turns, maxTrials, settings.get(DecisionSettings.TIMEOUT)));
    }

    /** The evaluations that are admitted, running or waiting for a turn. */
    public int pending() {
        return pending.get();
    }

    /** Never blocks. Throws an {@link OverloadException} if there is no room. */
    Admission admitDecision(PolicyId policy, @Nullable RegoValue input) {
        return admit(policies.computeIfAbsent(policy, id -> new Lane("decisions of " + id, policyBounds)), input);
    }

    /** As {@link #admitDecision}. All trials share one lane. */
    Admission admitTrial(@Nullable RegoValue input) {
        return admit(trials, input);
    }

    private Admission admit(Lane lane, @Nullable RegoValue input) {
        lane.enter();
        boolean fits = pending.incrementAndGet() <= maxPending;
        long inputBytes = input == null ? 0 : Math.min(input.weight(), LARGEST_UNCLAIMED_INPUT);
        var admission = new Admission(lane, memory, BASE_BYTES + inputBytes, () -> {
            pending.decrementAndGet();
            lane.leave();
        });
        if (fits && admission.claimBase()) {
            return admission;
        }
        admission.close();
        throw fits
                ? OverloadException.ofMemory()
                : OverloadException.ofReplica("too many evaluations are under way; try again later, or raise "
                        + DecisionSettings.MAX_PENDING);
    }
}
