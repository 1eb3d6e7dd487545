package io.regolith.builtin;

import java.time.Duration;

/**
 * The bounds of one evaluation.
 *
 * @param memoryBytes for the values that the evaluation makes; input and data do not count
 * @param depth how deeply those values may nest
 */
public record Limits(Duration deadline, long memoryBytes, int depth) {
    /** Values are compared and written recursively, and this many levels fit any thread's stack. */
    public static final int MAX_DEPTH = 1000;

    public static final Limits DEFAULT = new Limits(Duration.ofSeconds(10), 64L << 20, 512);

    public Limits {
        if (!deadline.isPositive() || memoryBytes <= 0 || depth <= 0 || depth > MAX_DEPTH) {
            throw new IllegalArgumentException("limits must be positive, and the depth at most " + MAX_DEPTH);
        }
    }

    public Limits withDeadline(Duration newDeadline) {
        return new Limits(newDeadline, memoryBytes, depth);
    }
}
