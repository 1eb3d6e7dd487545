package io.regolith.builtin;

import java.time.Duration;

/**
 * Shares the process's memory and cores out among evaluations that run at once. It is called on the evaluation's
 * thread, may block it, and may end it with an {@link EvaluationException}.
 */
public interface Supervisor {
    /** The evaluation is about to hold up to this many bytes in all. */
    void reserve(long bytes);

    /** It has computed for some time since it began or last waited, and has this long until its deadline. */
    void keepsComputing(Duration remaining);

    /** It is about to wait for the outside. */
    void beginsToWait();
}
