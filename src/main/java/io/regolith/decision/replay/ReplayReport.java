package io.regolith.decision.replay;

import io.regolith.catalog.RevisionId;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import java.time.Duration;
import java.util.List;

/**
 * How a revision's answers to recent decisions differ from those of the active one. It holds only masked data.
 *
 * @param reasons the counts that make up {@code notReplayed}
 * @param changes the kinds of change, most frequent first
 * @param truncated whether time ran out before the end of the sample
 * @param duration from the first query to this report
 */
public record ReplayReport(
        RevisionId against,
        long unchanged,
        long changed,
        long notReplayed,
        RegoObject reasons,
        List<RegoObject> changes,
        boolean truncated,
        Duration duration) {

    public long sampled() {
        return unchanged + changed + notReplayed;
    }

    /** A stored format. */
    public RegoObject toJson() {
        return RegoObject.builder()
                .put("against", against.hash())
                .put("sampled", sampled())
                .put("unchanged", unchanged)
                .put("changed", changed)
                .put("notReplayed", notReplayed)
                .put("notReplayedBecause", reasons)
                .put("changes", RegoArray.copyOf(changes))
                .put("truncated", truncated)
                .put("milliseconds", duration.toMillis())
                .put("decisionsPerSecond", Math.round(sampled() * 1e9 / Math.max(1, duration.toNanos())))
                .build();
    }
}
