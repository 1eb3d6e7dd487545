package io.regolith.door.fleet;

import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.Revisions;
import io.regolith.catalog.ServedPolicy;
import io.regolith.catalog.Snapshot;
import io.regolith.decision.log.ReportedDecisions.Reported;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Sorts the events of one upload by the policies that decided them. For one thread, which may block. */
final class LogUpload {
    private final Revisions revisions;
    private final Snapshot snapshot;
    private final String caller;
    private final Instant now = Instant.now();
    private final Map<Edition, Optional<Decided>> known = new HashMap<>();
    private final List<Reported> decisions = new ArrayList<>();
    private final Map<Skip, Integer> skipped = new EnumMap<>(Skip.class);

    LogUpload(Revisions revisions, Snapshot snapshot, String caller) {
        this.revisions = revisions;
        this.snapshot = snapshot;
        this.caller = caller;
    }

    /** An edition with its files, and those of its policy's active revision. */
    private record Decided(Edition edition, PolicyFiles files, PolicyFiles active, Set<List<String>> packages) {
        boolean answers(List<String> path) {
            return packages.stream().anyMatch(own -> {
                int shared = Math.min(own.size(), path.size());
                return own.subList(0, shared).equals(path.subList(0, shared));
            });
        }
    }

    void add(LogEvent event) {
        event.fault(now)
                .ifPresentOrElse(
                        this::skip,
                        () -> decider(event)
                                .ifPresentOrElse(
                                        by -> decisions.add(new Reported(
                                                event.toRecord(by.edition(), caller), by.files(), by.active())),
                                        () -> skip(Skip.UNKNOWN_POLICY)));
    }

    List<Reported> decisions() {
        return decisions;
    }

    Map<Skip, Integer> skipped() {
        return skipped;
    }

    private void skip(Skip reason) {
        skipped.merge(reason, 1, Integer::sum);
    }

    /** Of an agent with several bundles, the only one that has rules at the event's path. */
    private Optional<Decided> decider(LogEvent event) {
        boolean onlyBundle = event.event().object("bundles").json().size() == 1;
        List<String> path = event.path();
        List<Decided> candidates = event.editions().stream()
                .flatMap(edition -> known.computeIfAbsent(edition, this::load).stream())
                .filter(decided -> onlyBundle || decided.answers(path))
                .toList();
        return candidates.size() == 1 ? Optional.of(candidates.getFirst()) : Optional.empty();
    }

    private Optional<Decided> load(Edition edition) {
        Optional<PolicyFiles> active = snapshot.find(edition.policy()).map(ServedPolicy::files);
        return active.filter(files -> files.revision().equals(edition.revision()))
                .or(() -> revisions.files(edition.policy(), edition.revision()))
                .map(files -> new Decided(edition, files, active.orElse(files), files.packages()));
    }
}
