package io.regolith.decision;

import io.regolith.catalog.PolicyId;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;

/**
 * Keeps a policy off the event loop while it often overruns there. Each overrun adds to a debt that time pays off. A few
 * are free, because a pause of the collector or a cold start makes any policy overrun.
 */
final class Overruns {
    /** With the loop's deadline of 2 ms, a slow policy wastes at most a hundredth of one loop. */
    private static final long DEBT_NANOS = Duration.ofMillis(200).toNanos();

    private static final long FREE_DEBT_NANOS = 8 * DEBT_NANOS;

    private final LongSupplier nanoTime;
    private final Map<PolicyId, Long> paidOffAt = new ConcurrentHashMap<>();

    Overruns(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
    }

    boolean allowsEventLoop(PolicyId policy) {
        Long paidOff = paidOffAt.get(policy);
        if (paidOff == null) {
            return true;
        }
        long debt = paidOff - nanoTime.getAsLong();
        if (debt <= 0) {
            paidOffAt.remove(policy, paidOff);
        }
        return debt < FREE_DEBT_NANOS;
    }

    /** Takes an overrun back: the decision was quick when it ran again, so the loop's thread had only lost its core. */
    void forgive(PolicyId policy) {
        paidOffAt.computeIfPresent(policy, (_, paidOff) -> paidOff - DEBT_NANOS);
    }

    void add(PolicyId policy) {
        long now = nanoTime.getAsLong();
        paidOffAt.merge(policy, now + DEBT_NANOS, (paidOff, _) -> now + Math.max(0, paidOff - now) + DEBT_NANOS);
    }
}
