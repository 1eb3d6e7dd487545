package io.regolith.catalog;

import io.regolith.settings.Settings;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** This replica's current {@link Snapshot}. The next one is built aside and then swapped in. */
@Singleton
public final class LiveSnapshot {
    private static final Logger LOG = Logger.getLogger(LiveSnapshot.class);

    private final ChangeCounter counter;
    private final PolicyLoader loader;

    private final @Nullable Duration maxStaleness;

    private volatile Snapshot current = Snapshot.NOT_LOADED;

    /** When the last refresh that succeeded began, by {@link System#nanoTime}. */
    private volatile long confirmedAt = System.nanoTime();

    private final List<Runnable> afterSwap = new CopyOnWriteArrayList<>();
    private volatile String serverStart = "";

    LiveSnapshot(ChangeCounter counter, PolicyLoader loader, Settings settings) {
        this.maxStaleness = settings.get(CatalogSettings.MAX_STALENESS).orElse(null);
        this.counter = counter;
        this.loader = loader;
    }

    /** One volatile read. Call it once per request. */
    public Snapshot current() {
        return current;
    }

    /** For how long changes may have been made that this replica does not show. */
    public Duration staleness() {
        return Duration.ofNanos(System.nanoTime() - confirmedAt);
    }

    /** Whether that is longer than the operator allows. Without a bound it costs nothing. */
    public boolean isStale() {
        return maxStaleness != null && staleness().compareTo(maxStaleness) > 0;
    }

    /**
     * Catches up with all that was committed before this call. With nothing new, that is one small query.
     *
     * @throws CatalogUnavailableException if the database fails, which leaves the current snapshot in place
     */
    public void refresh() {
        long asked = System.nanoTime();
        synchronized (this) {
            // Callers that waited for one refresh share the next.
            long began = System.nanoTime();
            if (confirmedAt - asked <= 0) {
                Transactions.call(this::readNews).ifPresent(this::catchUp);
                confirmedAt = began;
            }
        }
    }

    /** The action holds up the next refresh, so it must not block. */
    public void afterEachSwap(Runnable action) {
        afterSwap.add(action);
    }

    /** Nothing can be built on if the database may have been restored, or have failed over to a standby that lagged. */
    Snapshot baseFor(ChangeCounter.Reading reading) {
        boolean sameServer = reading.serverStart().equals(serverStart);
        Snapshot shown = current;
        return sameServer && reading.change() >= shown.change() ? shown : Snapshot.NOT_LOADED;
    }

    /** The rows that have changed since a snapshot, and the counter as it was read before them. */
    private record News(ChangeCounter.Reading reading, Snapshot base, List<PolicyRow> changed) {}

    private Optional<News> readNews() {
        ChangeCounter.Reading reading = counter.read();
        Snapshot base = baseFor(reading);
        return reading.change() == base.change()
                ? Optional.empty()
                : Optional.of(new News(reading, base, PolicyRow.changedAfter(base.change())));
    }

    private void catchUp(News news) {
        Snapshot base = news.base();
        List<PolicyRow> changed = news.changed();
        // The rows can be ahead of the counter, which was read first.
        long shown = changed.stream()
                .mapToLong(row -> row.change)
                .reduce(news.reading().change(), Math::max);
        List<PolicyRow> served = changed.stream().filter(PolicyRow::isServed).toList();
        current = base.advance(
                shown,
                changed.stream().map(PolicyRow::policyId).toList(),
                Parallel.map("Loading policies", served, row -> loader.load(row, base)));
        serverStart = news.reading().serverStart();
        afterSwap.forEach(Runnable::run);
        if (!base.isLoaded() && !served.isEmpty()) {
            LOG.infof("Loaded %d stored policies", served.size());
        }
    }
}
