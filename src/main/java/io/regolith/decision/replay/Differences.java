package io.regolith.decision.replay;

import io.regolith.catalog.RevisionId;
import io.regolith.decision.log.DecisionRecord;
import io.regolith.decision.replay.Replayed.Obstacle;
import io.regolith.engine.Outcome;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Counts how two revisions' answers differ, within a bounded size. For one thread. */
final class Differences {
    private static final int EXAMPLES_PER_KIND = 3;
    private static final int MAX_EXAMPLES = 30;

    /** A larger value is left out of an example, whose decision can still be looked up. */
    private static final long MAX_EXAMPLE_WEIGHT = 16 << 10;

    private final UnaryOperator<DecisionRecord> mask;
    private final Map<Obstacle, Long> obstacles = new EnumMap<>(Obstacle.class);
    private final Map<ChangeKind, Group> groups = new LinkedHashMap<>();
    private long unchanged;
    private long changed;
    private int examples;

    /** Nothing is shown, not even the name of a field, that has not passed through the mask. */
    Differences(UnaryOperator<DecisionRecord> mask) {
        this.mask = mask;
    }

    private static final class Group {
        long count;
        final List<RegoValue> examples = new ArrayList<>();
    }

    void add(DecisionRecord record, Replayed active, Replayed candidate) {
        switch (Comparison.of(record, active, candidate, mask)) {
            case Comparison.Same() -> unchanged++;
            case Comparison.Unknown(Obstacle obstacle) -> obstacles.merge(obstacle, 1L, Long::sum);
            case Comparison.Changed change -> {
                changed++;
                change.kinds().stream().map(this::groupOf).distinct().forEach(group -> count(group, change));
            }
        }
    }

    ReplayReport report(RevisionId against, boolean truncated, Duration duration) {
        RegoObject.Builder reasons = RegoObject.builder();
        Stream.of(Obstacle.values())
                .forEach(obstacle -> reasons.put(obstacle.key, obstacles.getOrDefault(obstacle, 0L)));
        List<RegoObject> changes = groups.entrySet().stream()
                .sorted(Comparator.comparingLong(entry -> -entry.getValue().count))
                .map(entry -> entry.getKey().toJson().toBuilder()
                        .put("count", entry.getValue().count)
                        .put("examples", RegoArray.copyOf(entry.getValue().examples))
                        .build())
                .toList();
        long notReplayed =
                obstacles.values().stream().mapToLong(Long::longValue).sum();
        return new ReplayReport(
                against, unchanged, changed, notReplayed, reasons.build(), changes, truncated, duration);
    }

    private Group groupOf(ChangeKind kind) {
        boolean fits = groups.containsKey(kind) || groups.size() < ChangeKind.MAX_LISTED;
        return groups.computeIfAbsent(fits ? kind : ChangeKind.OTHER, _ -> new Group());
    }

    private void count(Group group, Comparison.Changed change) {
        group.count++;
        if (group.examples.size() < EXAMPLES_PER_KIND && examples < MAX_EXAMPLES) {
            examples++;
            RegoObject.Builder example =
                    RegoObject.builder().put("decision", change.before().id().toString());
            putIfSmall(example, "input", change.after().input());
            putIfSmall(example, "before", answer(change.before()));
            putIfSmall(example, "after", answer(change.after()));
            group.examples.add(example.build());
        }
    }

    private static RegoObject answer(DecisionRecord record) {
        return switch (record.outcome()) {
            case Outcome.Defined(RegoValue value) -> RegoObject.of("result", value);
            case Outcome.Undefined() -> RegoObject.EMPTY;
            case Outcome.Failed failed ->
                RegoObject.of(
                        "error",
                        RegoObject.builder()
                                .put("code", failed.code().code())
                                .put("message", failed.message())
                                .build());
        };
    }

    private static void putIfSmall(RegoObject.Builder example, String key, @Nullable RegoValue value) {
        if (value != null && value.weight() <= MAX_EXAMPLE_WEIGHT) {
            example.put(key, value);
        }
    }
}
