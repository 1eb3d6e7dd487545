package io.regolith.source;

import io.regolith.catalog.Deletion;
import io.regolith.compile.Diagnostic;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a source's syncs went, on whichever replica.
 *
 * @param lastSuccess when the source was last read and released, even if some of its policies were rejected
 * @param commit of the last success; null for a folder
 * @param faults of the last attempt
 */
public record SourceStatus(
        @Nullable Instant lastAttempt,
        @Nullable Instant lastSuccess,
        @Nullable String commit,
        List<Fault> faults,
        List<Deletion> deleted) {

    /** What is wrong with one policy or, if it names none, with the source or a stray file. */
    public record Fault(@Nullable String policy, Diagnostic diagnostic) {}

    /** The outcome of the last attempt. */
    public enum State {
        PENDING,
        SYNCED,
        /** The source was read, but some of its files were rejected. */
        PARTIAL,
        FAILED
    }

    public State state() {
        if (lastAttempt == null) {
            return State.PENDING;
        }
        if (!lastAttempt.equals(lastSuccess)) {
            return State.FAILED;
        }
        return faults.isEmpty() ? State.SYNCED : State.PARTIAL;
    }
}
