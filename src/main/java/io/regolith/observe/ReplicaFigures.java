package io.regolith.observe;

import io.regolith.catalog.LiveSnapshot;
import io.regolith.catalog.ServedPolicy;
import io.regolith.catalog.Snapshot;
import io.regolith.compile.Opa;
import io.regolith.decision.log.DecisionLog;
import io.regolith.settings.Build;
import io.regolith.source.Sources;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;

/** Reports what the snapshot, the sources and the decision log know of themselves, all from memory. */
@Singleton
final class ReplicaFigures implements Measured {
    private final LiveSnapshot snapshot;
    private final Sources sources;
    private final DecisionLog log;

    ReplicaFigures(LiveSnapshot snapshot, Sources sources, DecisionLog log) {
        this.snapshot = snapshot;
        this.sources = sources;
        this.log = log;
    }

    @Override
    public void report(Scrape scrape) {
        scrape.info("build", "The versions of Regolith and OPA", "version", Build.VERSION, "opa_version", Opa.VERSION);
        reportSnapshot(scrape);
        reportSyncs(scrape);
        reportLog(scrape);
    }

    private void reportSnapshot(Scrape scrape) {
        Snapshot current = snapshot.current();
        if (!current.isLoaded()) {
            return;
        }
        scrape.gauge("snapshot_change", "The last change to the catalog that this replica shows")
                .add((double) current.change());
        scrape.gauge("snapshot_staleness_seconds", "Since this replica last knew that it showed every change")
                .add(seconds(snapshot.staleness()));
        scrape.gauge("snapshot_stale", "1 if that is past the bound, so that decisions are refused")
                .add(snapshot.isStale() ? 1 : 0);
        List<String> states =
                current.policies().stream().map(ReplicaFigures::stateOf).toList();
        Scrape.Metric policies = scrape.gauge("policies", "Policies with an active revision");
        for (String state : List.of("serving", "locked", "unusable")) {
            policies.add(Collections.frequency(states, state), "state", state);
        }
    }

    private void reportSyncs(Scrape scrape) {
        Scrape.Metric syncs = scrape.counter("syncs", "Syncs by this replica");
        Scrape.Metric time = scrape.counter("sync_seconds", "The time that those syncs took");
        Scrape.Metric failing = scrape.gauge("sync_failing", "1 if this replica's last sync failed");
        Scrape.Metric rejected = scrape.gauge("sync_rejected_policies", "Policies that its last good sync rejected");
        Scrape.Metric held = scrape.gauge("sync_held_policies", "Policies that it found waiting for approval");
        Scrape.Metric last = scrape.gauge("sync_last_success_timestamp_seconds", "When that sync ended, or 0");
        sources.figures().forEach((repository, figures) -> {
            syncs.add((double) figures.successes(), "repository", repository, "outcome", "success");
            syncs.add((double) figures.failures(), "repository", repository, "outcome", "failure");
            time.add(seconds(figures.time()), "repository", repository);
            failing.add(figures.failing() ? 1 : 0, "repository", repository);
            rejected.add((double) figures.rejected(), "repository", repository);
            held.add((double) figures.held(), "repository", repository);
            last.add(seconds(Duration.between(Instant.EPOCH, figures.lastSuccess())), "repository", repository);
        });
    }

    private void reportLog(Scrape scrape) {
        DecisionLog.Status status = log.status();
        scrape.gauge("decision_log_backlog", "Records that are not yet in the database")
                .add((double) status.backlog());
        scrape.gauge("decision_log_queue_bytes", "The memory that waiting records take")
                .add((double) status.queueBytes());
        scrape.gauge("decision_log_spill_bytes", "The disk space that waiting records take")
                .add((double) status.spillBytes());
        scrape.counter("decision_log_stored", "Records put into the database").add((double) status.stored());
        scrape.counter("decision_log_dropped", "Records given up").add((double) status.dropped());
        scrape.counter("decision_log_refused", "Decisions refused because they could not be recorded")
                .add((double) status.refused());
    }

    private static String stateOf(ServedPolicy policy) {
        if (policy.locked()) {
            return "locked";
        }
        return policy.body() instanceof ServedPolicy.Unusable ? "unusable" : "serving";
    }

    private static double seconds(Duration duration) {
        return duration.toMillis() / 1000.0;
    }
}
