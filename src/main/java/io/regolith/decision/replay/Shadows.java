package io.regolith.decision.replay;

import io.regolith.builtin.Limits;
import io.regolith.catalog.CatalogUnavailableException;
import io.regolith.catalog.ServedPolicy;
import io.regolith.decision.DecisionSettings;
import io.regolith.decision.Procedures;
import io.regolith.decision.log.DecisionLog;
import io.regolith.decision.log.DecisionRecord;
import io.regolith.settings.Settings;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.IdentityHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jboss.logging.Logger;

/**
 * Tries held revisions on a sample of live decisions, on one thread of its own and with the facts that each decision
 * gathered. Unlike a replay it sees inputs before they are masked.
 */
@Singleton
public final class Shadows {
    private static final Logger LOG = Logger.getLogger(Shadows.class);
    private static final Duration SAVE_DELAY = Duration.ofMillis(500);

    /** The heap that waiting decisions may keep alive. Past it they are left out, so no request ever waits. */
    private static final long MAX_WAITING_WEIGHT = 8 << 20;

    private final DecisionLog log;
    private final ShadowCounts counts;
    private final Procedures procedures;
    private final Limits limits;
    private final AtomicLong waitingWeight = new AtomicLong();

    /** Its thread starts with the first task, and alone touches the field below. */
    private final ScheduledExecutorService worker = Executors.newSingleThreadScheduledExecutor(
            Thread.ofPlatform().name("shadow").daemon().factory());

    private final IdentityHashMap<ServedPolicy.Shadow, Run> unsaved = new IdentityHashMap<>();

    Shadows(DecisionLog log, ShadowCounts counts, Procedures procedures, Settings settings) {
        this.log = log;
        this.counts = counts;
        this.procedures = procedures;
        this.limits = DecisionSettings.limits(settings);
    }

    private record Run(Contender contender, ShadowCounts.Tally tally) {}

    /** Never blocks, and costs one comparison unless the policy has a shadow. */
    public void offer(ServedPolicy policy, DecisionRecord record) {
        ServedPolicy.Shadow shadow = policy.shadow();
        if (shadow == null
                || ThreadLocalRandom.current().nextDouble() >= shadow.sample()
                || waitingWeight.get() > MAX_WAITING_WEIGHT) {
            return;
        }
        long weight = record.weight();
        waitingWeight.addAndGet(weight);
        worker.execute(() -> {
            waitingWeight.addAndGet(-weight);
            compare(policy, shadow, record);
        });
    }

    private void compare(ServedPolicy policy, ServedPolicy.Shadow shadow, DecisionRecord record) {
        if (unsaved.isEmpty()) {
            var _ = worker.schedule(this::save, SAVE_DELAY.toMillis(), TimeUnit.MILLISECONDS);
        }
        Run run = unsaved.computeIfAbsent(
                shadow,
                _ -> new Run(
                        new Contender(shadow.files(), shadow.body(), procedures, limits),
                        new ShadowCounts.Tally(policy.id(), shadow.files().revision())));
        run.tally()
                .add(
                        record.id(),
                        Comparison.of(
                                record,
                                new Replayed.Evaluated(record.outcome()),
                                run.contender().replay(record),
                                plain -> log.mask(plain, policy.files(), shadow.files())));
    }

    private void save() {
        try {
            unsaved.values().forEach(run -> counts.add(run.tally()));
        } catch (CatalogUnavailableException outage) {
            LOG.debugf(outage, "Cannot save the counts of shadowed decisions");
        } finally {
            unsaved.clear();
        }
    }
}
