package io.regolith.source;

import io.quarkus.runtime.ShutdownEvent;
import io.regolith.catalog.AdvisoryLocks;
import io.regolith.release.Releaser;
import io.regolith.settings.Settings;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The sources that this replica keeps in sync, by repository. */
@Singleton
public final class Sources {
    private final Releaser releaser;
    private final AdvisoryLocks locks;
    private final Settings settings;
    private final Map<String, Syncer> syncers = new ConcurrentHashMap<>();

    Sources(Releaser releaser, AdvisoryLocks locks, Settings settings) {
        this.releaser = releaser;
        this.locks = locks;
        this.settings = settings;
    }

    /** Begins to sync a source, in the background. No other source may have its repository. */
    public void add(SourceSpec spec) {
        var syncer = new Syncer(spec, releaser, locks, settings);
        if (syncers.putIfAbsent(spec.repository(), syncer) != null) {
            throw new IllegalArgumentException("the repository " + spec.repository() + " already has a source");
        }
        syncer.start();
    }

    public Optional<Syncer> find(String repository) {
        return Optional.ofNullable(syncers.get(repository));
    }

    /** Sorted. */
    public List<String> repositories() {
        return syncers.keySet().stream().sorted().toList();
    }

    /** Whether each source has had its first sync, successful or not. */
    public boolean allTried() {
        return syncers.values().stream().allMatch(Syncer::hasTried);
    }

    void stop(@Observes ShutdownEvent event) {
        syncers.values().forEach(Syncer::stop);
    }
}
