package io.regolith.release;

import io.regolith.catalog.Content;
import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.PolicyId;
import io.regolith.catalog.ServedPolicy;
import io.regolith.catalog.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** One change of a reserved repository, while a door makes it for the {@link Keeper}. */
public final class Draft {
    private final String repository;
    private final Snapshot before;
    private final Map<PolicyId, PolicyFiles> changes = new TreeMap<>();
    private final List<Runnable> sequels = new ArrayList<>();

    Draft(String repository, Snapshot before) {
        this.repository = repository;
        this.before = before;
    }

    /** Shows every change of this repository that was answered before, by any replica. */
    public Snapshot before() {
        return before;
    }

    /** A copy of the active revision's files by their paths, to change and {@link #put}. Empty for a new policy. */
    public SortedMap<String, Content> files(PolicyId id) {
        SortedMap<String, Content> files = new TreeMap<>();
        before.find(id).ifPresent(policy -> files.putAll(policy.files().byPath()));
        return files;
    }

    /** Makes these the policy's files. Those that are active already cost nothing. */
    public void put(PolicyId id, Map<String, Content> byPath) {
        if (!id.repository().equals(repository)) {
            throw new IllegalArgumentException(id + " is outside " + repository);
        }
        var files = new PolicyFiles(byPath);
        if (before.find(id).map(ServedPolicy::revision).equals(Optional.of(files.revision()))) {
            changes.remove(id);
        } else {
            changes.put(id, files);
        }
    }

    /** Adds writes to the database, which commit together with the files or not at all. */
    public void alongside(Runnable writes) {
        sequels.add(writes);
    }

    Map<PolicyId, PolicyFiles> changes() {
        return changes;
    }

    void runSequels() {
        sequels.forEach(Runnable::run);
    }
}
