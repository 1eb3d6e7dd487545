package io.regolith.catalog;

import jakarta.inject.Singleton;
import java.util.List;
import org.jboss.logging.Logger;

/** This replica's current {@link Snapshot}. The next one is built aside and then swapped in. */
@Singleton
public final class LiveSnapshot {
    private static final Logger LOG = Logger.getLogger(LiveSnapshot.class);

    private final ChangeCounter counter;
    private final PolicyLoader loader;

    private volatile Snapshot current = Snapshot.NOT_LOADED;

    LiveSnapshot(ChangeCounter counter, PolicyLoader loader) {
        this.counter = counter;
        this.loader = loader;
    }

    /** One volatile read. Call it once per request. */
    public Snapshot current() {
        return current;
    }

    /**
     * Catches up with all that was committed before this call. With nothing new, that is one small query.
     *
     * @throws CatalogUnavailableException if the database fails, which leaves the current snapshot in place
     */
    public synchronized void refresh() {
        long counted = Transactions.call(counter::read);
        if (counted == current.change()) {
            return;
        }
        // A counter that ran backwards means that the database was restored from a backup.
        Snapshot base = counted < current.change() ? Snapshot.NOT_LOADED : current;
        List<PolicyRow> changed = Transactions.call(() -> PolicyRow.changedAfter(base.change()));
        // The rows can be ahead of the counter, which was read first.
        long shown = changed.stream().mapToLong(row -> row.change).reduce(counted, Math::max);
        List<PolicyRow> served = changed.stream().filter(PolicyRow::isServed).toList();
        current = base.advance(
                shown,
                changed.stream().map(PolicyRow::policyId).toList(),
                Parallel.map("Loading policies", served, loader::load));
        if (!base.isLoaded() && !served.isEmpty()) {
            LOG.infof("Loaded %d stored policies", served.size());
        }
    }
}
