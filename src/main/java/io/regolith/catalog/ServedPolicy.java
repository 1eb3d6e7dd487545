package io.regolith.catalog;

import io.regolith.builtin.Principal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A policy as a {@link Snapshot} has it: its lock, its active revision and its live data.
 *
 * @param owner the only source that may bring revisions
 * @param updatedAt when the active revision or the lock last changed
 * @param body what decisions run: the revision with its current data
 * @param revisionBody the revision with its own data. Holding it keeps the program linked while live data changes
 * @param shadow null unless a held revision is to be tried on live traffic
 */
public record ServedPolicy(
        PolicyId id,
        String owner,
        boolean locked,
        Instant updatedAt,
        PolicyFiles files,
        Body body,
        Body revisionBody,
        LiveData liveData,
        @Nullable Shadow shadow) {

    public Principal principal() {
        return new Principal(id.repository(), owner);
    }

    public RevisionId revision() {
        return files.revision();
    }

    /** The revision's files with the live data, if there is any, as their {@code data.json}. For showing and exporting. */
    public PolicyFiles currentFiles() {
        Content json = liveData.json();
        return json == null ? files : files.withData(json);
    }

    /**
     * A held revision, with the data that it would have if it were active.
     *
     * @param sample the share of decisions to try it on
     */
    public record Shadow(PolicyFiles files, Body body, double sample) {}

    /** What a decision finds when it wants to run the policy. */
    public sealed interface Body permits Executable, Unusable {}

    /** This replica cannot run the active revision, so decisions fail rather than fall back on an older one. */
    public record Unusable(String reason) implements Body {}
}
