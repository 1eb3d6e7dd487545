package io.regolith.catalog;

import io.regolith.builtin.Principal;
import java.time.Instant;

/**
 * A policy as a {@link Snapshot} has it: its lock and its active revision.
 *
 * @param owner the only source that may bring revisions
 * @param updatedAt when the active revision or the lock last changed
 */
public record ServedPolicy(PolicyId id, String owner, boolean locked, Instant updatedAt, PolicyFiles files, Body body) {

    public Principal principal() {
        return new Principal(id.repository(), owner);
    }

    public RevisionId revision() {
        return files.revision();
    }

    /** What a decision finds when it wants to run the policy. */
    public sealed interface Body permits Executable, Unusable {}

    /** This replica cannot run the active revision, so decisions fail rather than fall back on an older one. */
    public record Unusable(String reason) implements Body {}
}
