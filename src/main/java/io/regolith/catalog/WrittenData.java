package io.regolith.catalog;

import io.regolith.value.RegoObject;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * Lets a door write a policy's live data piece by piece. It begins as the active revision's own data, and lasts
 * until a revision with a data file becomes active. Every method blocks, and the policy must have an active revision.
 */
@Singleton
public final class WrittenData {
    private final Catalog catalog;
    private final ChangeCounter counter;
    private final LiveSnapshot snapshot;
    private final PolicyLoader loader;
    private final EditLog log;

    /** Writers take turns anyway. Waiting here, they hold no connection to the database. */
    private final ReentrantLock turn = new ReentrantLock(true);

    WrittenData(Catalog catalog, ChangeCounter counter, LiveSnapshot snapshot, PolicyLoader loader, EditLog log) {
        this.catalog = catalog;
        this.counter = counter;
        this.snapshot = snapshot;
        this.loader = loader;
        this.log = log;
    }

    /**
     * Makes all of the edits or none, and returns once this replica serves them. Both functions run alone among the
     * writers of all replicas, and may throw to change nothing.
     *
     * @param plan gives the edits for the data as it is
     * @param check sees the policy as it is, and the data as it would be
     * @return false if the plan had no edits
     * @throws DataEdit.InapplicableException if an edit has no place
     */
    public boolean write(
            PolicyId id, Function<RegoObject, List<DataEdit>> plan, BiConsumer<ServedPolicy, RegoObject> check) {
        turn.lock();
        try {
            return catalog.write(change -> {
                PolicyRow row = PolicyRow.named(id).orElseThrow();
                ServedPolicy policy = load(row);
                Written before = Objects.requireNonNullElseGet(policy.liveData().written(), () -> ownData(policy));
                List<DataEdit> edits = plan.apply(before.document());
                if (!edits.isEmpty()) {
                    Written after = before.after(edits);
                    check.accept(policy, after.document());
                    log.append(row, edits, after);
                    row.change = change;
                }
                return !edits.isEmpty();
            });
        } finally {
            turn.unlock();
        }
    }

    /**
     * For the transaction that activates a revision, in which no data can be written.
     *
     * @param check sees the policy with that revision, and the data that it will have
     */
    public void check(PolicyId id, BiConsumer<ServedPolicy, RegoObject> check) {
        ServedPolicy policy = load(PolicyRow.named(id).orElseThrow());
        if (policy.liveData().written() instanceof Written written) {
            check.accept(policy, written.document());
        }
    }

    private static Written ownData(ServedPolicy policy) {
        if (policy.revisionBody() instanceof Executable revision) {
            return Written.of(revision.data());
        }
        if (policy.files().dataPaths().isEmpty()) {
            return Written.NOTHING;
        }
        throw new IllegalStateException("the data of " + policy.id() + " cannot be read");
    }

    private ServedPolicy load(PolicyRow row) {
        ServedPolicy policy = loader.load(row, snapshot.baseFor(counter.read()));
        if (row.dataWritten && policy.liveData().written() == null) {
            throw new IllegalStateException("the written data of " + policy.id() + " cannot be read");
        }
        return policy;
    }
}
