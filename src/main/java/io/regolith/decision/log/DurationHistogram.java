package io.regolith.decision.log;

import java.time.Duration;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Durations in steps that are 4.4% apart, from which a percentile follows without sorting the decisions. */
public final class DurationHistogram {
    private static final int STEPS_PER_DOUBLING = 16;

    /** {@link #stepOf}, for the database. */
    static final String STEP_SQL =
            "floor(ln(greatest(duration_nanos, 1)::float8) / ln(2::float8) * " + STEPS_PER_DOUBLING + ")::int";

    private final SortedMap<Integer, Long> byStep = new TreeMap<>();
    private long total;

    static int stepOf(Duration duration) {
        return (int) (Math.log((double) Math.max(duration.toNanos(), 1)) / Math.log(2) * STEPS_PER_DOUBLING);
    }

    void add(int step, long decisions) {
        byStep.merge(step, decisions, Long::sum);
        total += decisions;
    }

    /** What this many of a hundred decisions took at most, to within 2.2%. Zero if there were none. */
    public Duration percentile(int percent) {
        long remaining = Math.ceilDiv(total * percent, 100);
        for (Map.Entry<Integer, Long> step : byStep.entrySet()) {
            remaining -= step.getValue();
            if (remaining <= 0) {
                return Duration.ofNanos(Math.round(Math.pow(2, (step.getKey() + 0.5) / STEPS_PER_DOUBLING)));
            }
        }
        return Duration.ZERO;
    }
}
