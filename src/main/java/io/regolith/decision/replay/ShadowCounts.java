package io.regolith.decision.replay;

import io.regolith.catalog.NewHold;
import io.regolith.catalog.PolicyId;
import io.regolith.catalog.RevisionId;
import io.regolith.catalog.Transactions;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;

/** How held revisions answered live decisions, summed over the replicas in the database. Every method blocks. */
@Singleton
public final class ShadowCounts {
    private static final String UNCHANGED = "unchanged";
    private static final String CHANGED = "changed";
    private static final String NOT_REPLAYED = "notReplayed";
    private static final List<String> TOTALS = List.of(UNCHANGED, CHANGED, NOT_REPLAYED);
    private static final int MAX_ROWS = TOTALS.size() + ChangeKind.MAX_LISTED;

    private final EntityManager database;

    ShadowCounts(EntityManager database) {
        this.database = database;
    }

    private record Count(long decisions, UUID example) {}

    /** Counts that are not in the database yet. For one thread. */
    static final class Tally {
        private final PolicyId policy;
        private final RevisionId revision;

        /** Sorted, so that replicas lock the rows in one order. */
        private final SortedMap<String, Count> byKind = new TreeMap<>();

        Tally(PolicyId policy, RevisionId revision) {
            this.policy = policy;
            this.revision = revision;
        }

        void add(UUID decision, Comparison comparison) {
            switch (comparison) {
                case Comparison.Same _ -> count(UNCHANGED, decision);
                case Comparison.Unknown _ -> count(NOT_REPLAYED, decision);
                case Comparison.Changed change -> {
                    count(CHANGED, decision);
                    change.kinds().stream()
                            .map(kind -> JsonWriter.PLAIN.toText(kind.toJson()))
                            .filter(kind -> byKind.size() < MAX_ROWS || byKind.containsKey(kind))
                            .forEach(kind -> count(kind, decision));
                }
            }
        }

        private void count(String kind, UUID decision) {
            byKind.merge(kind, new Count(1, decision), (sum, _) -> new Count(sum.decisions() + 1, decision));
        }
    }

    /** Empty if the revision has never shadowed a decision. */
    public Optional<RegoObject> of(PolicyId policy, RevisionId revision) {
        Map<String, Count> counts = Transactions.call(() -> read(policy, revision));
        if (counts.isEmpty()) {
            return Optional.empty();
        }
        RegoObject.Builder report = RegoObject.builder();
        long sampled = 0;
        for (String total : TOTALS) {
            long decisions = counts.remove(total) instanceof Count count ? count.decisions() : 0;
            report.put(total, decisions);
            sampled += decisions;
        }
        List<RegoObject> changes = counts.entrySet().stream()
                .map(entry -> change(entry.getKey(), entry.getValue()))
                .toList();
        return Optional.of(report.put("sampled", sampled)
                .put("changes", RegoArray.copyOf(changes))
                .build());
    }

    /** What an earlier hold counted was against another active revision, or other traffic. */
    void startAfresh(@Observes NewHold hold) {
        database.createNativeQuery("DELETE FROM shadow_count WHERE policy = ?1 AND revision = ?2")
                .setParameter(1, hold.policy().toString())
                .setParameter(2, hold.revision().hash())
                .executeUpdate();
    }

    /** The totals are always kept, but only the first kinds of change. */
    void add(Tally tally) {
        Transactions.run(() -> {
            Set<String> stored =
                    new HashSet<>(read(tally.policy, tally.revision).keySet());
            stored.addAll(TOTALS);
            tally.byKind.forEach((kind, count) -> {
                if (stored.contains(kind) || (stored.size() < MAX_ROWS && stored.add(kind))) {
                    add(tally, kind, count);
                }
            });
        });
    }

    private void add(Tally tally, String kind, Count count) {
        database.createNativeQuery("""
                        INSERT INTO shadow_count (policy, revision, kind, decisions, example) VALUES (?1, ?2, ?3, ?4, ?5)
                        ON CONFLICT (policy, revision, kind) DO UPDATE
                        SET decisions = shadow_count.decisions + excluded.decisions, example = excluded.example
                        """)
                .setParameter(1, tally.policy.toString())
                .setParameter(2, tally.revision.hash())
                .setParameter(3, kind)
                .setParameter(4, count.decisions())
                .setParameter(5, count.example())
                .executeUpdate();
    }

    private Map<String, Count> read(PolicyId policy, RevisionId revision) {
        List<?> rows = database.createNativeQuery(
                        "SELECT kind, decisions, example FROM shadow_count WHERE policy = ?1 AND revision = ?2 ORDER BY decisions DESC, kind")
                .setParameter(1, policy.toString())
                .setParameter(2, revision.hash())
                .getResultList();
        Map<String, Count> counts = new LinkedHashMap<>();
        rows.stream()
                .map(Object[].class::cast)
                .forEach(row -> counts.put((String) row[0], new Count((Long) row[1], (UUID) row[2])));
        return counts;
    }

    private static RegoObject change(String kind, Count count) {
        try {
            return ((RegoObject) new JsonReader(2).read(kind))
                    .toBuilder()
                            .put("count", count.decisions())
                            .put("lastDecision", count.example().toString())
                            .build();
        } catch (JsonException damaged) {
            throw new IllegalStateException("a stored kind of change is not JSON", damaged);
        }
    }
}
