package io.regolith.door.fleet;

import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.PolicyId;
import io.regolith.catalog.RevisionId;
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
    private final Map<Revision, Optional<Rules>> known = new HashMap<>();
    private final List<Reported> decisions = new ArrayList<>();
    private final Map<Skip, Integer> skipped = new EnumMap<>(Skip.class);

    LogUpload(Revisions revisions, Snapshot snapshot, String caller) {
        this.revisions = revisions;
        this.snapshot = snapshot;
        this.caller = caller;
    }

    /** Its editions differ only in their data, which can change with every event. */
    private record Revision(PolicyId policy, RevisionId id) {}

    private record Decided(Edition edition, Rules rules) {}

    /** A revision's files, and those of its policy's active revision. */
    private record Rules(PolicyFiles files, PolicyFiles active, Set<List<String>> packages) {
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
                                                event.toRecord(by.edition(), caller),
                                                by.rules().files(),
                                                by.rules().active())),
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
                .flatMap(edition -> known
                        .computeIfAbsent(new Revision(edition.policy(), edition.revision()), this::load)
                        .map(rules -> new Decided(edition, rules))
                        .stream())
                .filter(decided -> onlyBundle || decided.rules().answers(path))
                .toList();
        return candidates.size() == 1 ? Optional.of(candidates.getFirst()) : Optional.empty();
    }

    private Optional<Rules> load(Revision revision) {
        Optional<PolicyFiles> active = snapshot.find(revision.policy()).map(ServedPolicy::files);
        return active.filter(files -> files.revision().equals(revision.id()))
                .or(() -> revisions.files(revision.policy(), revision.id()))
                .map(files -> new Rules(files, active.orElse(files), files.packages()));
    }
}
