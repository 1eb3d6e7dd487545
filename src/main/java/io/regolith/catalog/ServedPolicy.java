package io.regolith.catalog;

import java.time.Instant;

/**
 * A policy as a {@link Snapshot} has it: its lock and its active revision.
 *
 * @param updatedAt when the active revision or the lock last changed
 */
public record ServedPolicy(PolicyId id, boolean locked, Instant updatedAt, PolicyFiles files, Body body) {

    public RevisionId revision() {
        return files.revision();
    }

    /** What a decision finds when it wants to run the policy. */
    public sealed interface Body permits Executable, Unusable {}

    /** This replica cannot run the active revision, so decisions fail rather than fall back on an older one. */
    public record Unusable(String reason) implements Body {}
}
