package io.regolith.catalog;

import jakarta.inject.Singleton;
import java.util.Optional;

/** Reads stored revisions, whether or not they are served. Every method blocks. */
@Singleton
public final class Revisions {
    static final String FAULTY = "the revision failed to compile or failed its tests";

    private final LiveSnapshot snapshot;
    private final PolicyLoader loader;
    private final ContentStore contents;
    private final Reports reports;

    Revisions(LiveSnapshot snapshot, PolicyLoader loader, ContentStore contents, Reports reports) {
        this.snapshot = snapshot;
        this.loader = loader;
        this.contents = contents;
        this.reports = reports;
    }

    /** A revision with its own data. */
    public record Stored(PolicyFiles files, ServedPolicy.Body body) {}

    /** The policy with its active revision, even if it is retired: deleting a policy does not lift its gate. */
    public Optional<ServedPolicy> incumbent(PolicyId id) {
        snapshot.refresh();
        return snapshot.current()
                .find(id)
                .or(() -> Transactions.call(() -> PolicyRow.named(id))
                        .filter(policy -> policy.active != null)
                        .map(policy -> loader.load(policy, Snapshot.NOT_LOADED)));
    }

    /** What would decide if these files took the place of a policy's active revision, with the live data that they would keep. */
    public ServedPolicy.Body inPlaceOf(ServedPolicy incumbent, PolicyFiles files, Executable executable) {
        return loader.inPlaceOf(incumbent.files(), incumbent.liveData(), files, executable);
    }

    public Optional<Stored> load(PolicyId id, RevisionId revision) {
        return Transactions.call(() -> row(id, revision)).map(row -> {
            PolicyFiles files = contents.load(row.files);
            return new Stored(
                    files, row.diagnostics.isEmpty() ? loader.body(id, row, files) : new ServedPolicy.Unusable(FAULTY));
        });
    }

    /** As {@link #load}, without the cost of linking. */
    public Optional<PolicyFiles> files(PolicyId id, RevisionId revision) {
        return Transactions.call(() -> row(id, revision)).map(row -> contents.load(row.files));
    }

    /** The JSON of what the gate found. */
    public Optional<String> report(PolicyId id, RevisionId revision) {
        return Transactions.call(() -> row(id, revision).flatMap(reports::of));
    }

    private static Optional<RevisionRow> row(PolicyId id, RevisionId revision) {
        return PolicyRow.named(id).flatMap(policy -> RevisionRow.named(policy, revision));
    }
}
