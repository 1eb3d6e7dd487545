package io.regolith.source;

import static java.util.stream.Collectors.toMap;

import io.quarkus.runtime.ShutdownEvent;
import io.regolith.catalog.Actor;
import io.regolith.catalog.CatalogUnavailableException;
import io.regolith.catalog.LogText;
import io.regolith.settings.Settings;
import io.regolith.source.SourceRefusedException.Reason;
import io.regolith.value.RegoValue;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The sources that this replica keeps in sync: the operator's, and those that the API stored. It catches up with the
 * stored ones on a timer and before it answers for one, so all replicas answer alike. Those methods block.
 */
@Singleton
public final class Sources {
    private static final Logger LOG = Logger.getLogger(Sources.class);
    private static final Duration RETRY_PAUSE = Duration.ofSeconds(1);

    private final Synchronizer synchronizer;
    private final StoredSources stored;
    private final Duration interval;
    private final Thread timer = Thread.ofVirtual().name("stored-sources").unstarted(this::followStored);

    private final Map<String, Syncer> ofOperator = new ConcurrentHashMap<>();
    private final Map<String, Syncer> ofApi = new ConcurrentHashMap<>();
    private final Map<String, UUID> seenEditions = new HashMap<>();

    /** Null until the stored sources have been read. One that is added later must not take readiness away. */
    private volatile @Nullable List<Syncer> atStart;

    Sources(Synchronizer synchronizer, StoredSources stored, Settings settings) {
        this.synchronizer = synchronizer;
        this.stored = stored;
        this.interval = settings.get(SourceSettings.SYNC_INTERVAL);
    }

    /**
     * A source that the API has just stored.
     *
     * @param isNew false if it replaced another
     */
    public record Saved(SourceSpec spec, boolean isNew) {}

    /** Begins to sync the operator's sources and the stored ones, in the background. */
    public void start(List<SourceSpec> operatorSources) {
        operatorSources.forEach(spec -> ofOperator.put(spec.repository(), startSyncer(spec, () -> {})));
        timer.start();
    }

    public Optional<Syncer> find(String repository) {
        return Optional.ofNullable(ofOperator.get(repository)).or(() -> {
            catchUp();
            return Optional.ofNullable(ofApi.get(repository));
        });
    }

    /** Sorted by repository. */
    public List<SourceSpec> all() {
        catchUp();
        return syncers()
                .map(Syncer::spec)
                .sorted(Comparator.comparing(SourceSpec::repository))
                .toList();
    }

    /** Whether each source that there was at the start has had its first sync, successful or not. Never blocks. */
    public boolean allTried() {
        List<Syncer> first = atStart;
        return first != null && first.stream().allMatch(Syncer::hasTried);
    }

    /** By repository. Never blocks. */
    public Map<String, SyncFigures> figures() {
        return syncers().collect(toMap(syncer -> syncer.spec().repository(), Syncer::figures));
    }

    /**
     * Stores a source from the API, and begins to sync it.
     *
     * @throws SourceRefusedException if it is invalid or not allowed, or its repository is taken
     */
    public Saved save(RegoValue definition, boolean mayReplace, Actor actor) {
        StoredSources.Checked source = stored.check(definition);
        requireNotOperators(source.spec.repository(), mayReplace ? Reason.READ_ONLY : Reason.NAME_TAKEN);
        boolean isNew = stored.save(source, mayReplace, actor);
        catchUp();
        return new Saved(source.spec, isNew);
    }

    /**
     * Removes a source that the API stored. Its policies then count as deleted.
     *
     * @return whether there was one
     * @throws SourceRefusedException if the source is the operator's
     */
    public boolean remove(String repository, Actor actor) {
        Optional<SourceSpec> followed =
                find(repository).map(Syncer::spec).filter(spec -> spec.definedBy() == SourceSpec.DefinedBy.API);
        if (!stored.remove(repository, actor)) {
            requireNotOperators(repository, Reason.READ_ONLY);
            return false;
        }
        catchUp();
        followed.ifPresent(spec ->
                synchronizer.withdraw(spec, () -> stored.editionOf(repository).isEmpty()));
        return true;
    }

    void stop(@Observes ShutdownEvent event) {
        timer.interrupt();
        syncers().forEach(Syncer::stop);
    }

    private void requireNotOperators(String repository, Reason reason) {
        if (ofOperator.get(repository) instanceof Syncer syncer) {
            throw new SourceRefusedException(
                    reason,
                    "the repository %s has a source of the operator's (%s), which the API cannot change"
                            .formatted(
                                    repository, syncer.spec().definedBy().name().toLowerCase(Locale.ROOT)));
        }
    }

    private void followStored() {
        try {
            while (true) {
                Thread.sleep(tryToCatchUp() ? interval : RETRY_PAUSE);
            }
        } catch (InterruptedException _) {
            // The service is stopping.
        }
    }

    private boolean tryToCatchUp() {
        try {
            catchUp();
            return true;
        } catch (CatalogUnavailableException _) {
            // The catalog's listener reports the outage.
            return false;
        }
    }

    private synchronized void catchUp() {
        Map<String, SourceRow> rows = new HashMap<>();
        stored.all().forEach(row -> rows.put(row.repository, row));
        for (String repository : List.copyOf(seenEditions.keySet())) {
            SourceRow row = rows.get(repository);
            if (row == null || !row.edition.equals(seenEditions.get(repository))) {
                seenEditions.remove(repository);
                Optional.ofNullable(ofApi.remove(repository)).ifPresent(row == null ? Syncer::discard : Syncer::stop);
            }
        }
        for (SourceRow row : rows.values()) {
            if (seenEditions.putIfAbsent(row.repository, row.edition) == null) {
                follow(row);
            }
        }
        if (atStart == null) {
            atStart = syncers().toList();
        }
    }

    private void follow(SourceRow row) {
        try {
            requireNotOperators(row.repository, Reason.NAME_TAKEN);
            SourceSpec spec = StoredSources.specOf(row);
            ofApi.put(row.repository, startSyncer(spec, () -> requireCurrent(spec, row.edition)));
        } catch (SourceRefusedException unusable) {
            LOG.errorf("Not following the stored source %s: %s", row.repository, LogText.of(unusable.getMessage()));
        }
    }

    /** A replica that has not caught up yet must not publish from an address that another has replaced. */
    private void requireCurrent(SourceSpec spec, UUID edition) {
        if (!stored.editionOf(spec.repository()).equals(Optional.of(edition))) {
            throw new SourceException(spec.address(), "it was changed or removed meanwhile");
        }
    }

    private Syncer startSyncer(SourceSpec spec, Runnable precondition) {
        var syncer = new Syncer(spec, precondition, synchronizer, interval);
        syncer.start();
        return syncer;
    }

    private Stream<Syncer> syncers() {
        return Stream.concat(ofOperator.values().stream(), ofApi.values().stream());
    }
}
