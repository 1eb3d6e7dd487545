package io.regolith.jobs;

import java.time.Duration;

/** How a run ended, and so what becomes of its job. */
public sealed interface JobOutcome {
    JobOutcome DONE = new Done();

    /** The job leaves the queue, be it finished or given up. */
    record Done() implements JobOutcome {}

    /** The run succeeded, and the next is due after the pause. */
    record Repeat(Duration pause) implements JobOutcome {}

    /** The run failed, and the next is due after the pause. The reason is stored and shown, so it holds no secret. */
    record Retry(String reason, Duration pause) implements JobOutcome {
        /** Pauses for a second after the first failure and twice as long after each further one, up to a limit. */
        public static Retry backingOff(Job job, String reason, Duration longestPause) {
            Duration doubled = Duration.ofSeconds(1L << Math.min(job.failures(), Integer.SIZE));
            return new Retry(reason, doubled.compareTo(longestPause) < 0 ? doubled : longestPause);
        }
    }
}
