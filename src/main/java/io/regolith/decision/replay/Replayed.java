package io.regolith.decision.replay;

import io.regolith.engine.Outcome;

/** What came of evaluating a recorded decision again. */
sealed interface Replayed {
    record Evaluated(Outcome outcome) implements Replayed {}

    /** Why nobody can tell what the revision would have answered. */
    enum Obstacle implements Replayed {
        MASKED("masked"),
        UNRECORDED("unrecorded"),
        /** The revision cannot run yet, as before the first download of its data. */
        UNAVAILABLE("unavailable"),
        TIMED_OUT("timedOut");

        /** As reports name it. */
        final String key;

        Obstacle(String key) {
            this.key = key;
        }
    }
}
