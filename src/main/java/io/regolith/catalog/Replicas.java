package io.regolith.catalog;

import io.quarkus.runtime.ShutdownEvent;
import io.regolith.settings.Build;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.hibernate.Session;
import org.jboss.logging.Logger;

/** The processes that serve from this database. Each reports its state; all times are the database's. */
@Singleton
public final class Replicas {
    private static final Logger LOG = Logger.getLogger(Replicas.class);
    private static final Duration REPORT_INTERVAL = Duration.ofSeconds(3);

    /** Otherwise each of a run of small writes would cost every replica a write of its own. */
    private static final Duration SHORTEST_INTERVAL = Duration.ofMillis(200);

    private static final Duration STOP_WAIT = Duration.ofSeconds(2);

    /** Forgets replicas that have long been silent, and this one's predecessor once it has missed its reports. */
    private static final String REPORT = """
            WITH forgotten AS (
                DELETE FROM replica WHERE id IN (
                    SELECT id FROM replica
                    WHERE id <> :id AND seen_at < now() - CASE name WHEN :name THEN interval '10 s' ELSE interval '1 h' END
                    FOR UPDATE SKIP LOCKED))
            INSERT INTO replica (id, name, version, change) VALUES (:id, :name, :version, :change)
            ON CONFLICT (id) DO UPDATE SET change = excluded.change, seen_at = now()""";

    private static final String LIST = """
            SELECT id, name, version, started_at, seen_at, change, seen_at > now() - interval '10 s'
            FROM replica ORDER BY name, started_at""";

    private final EntityManager database;
    private final ChangeCounter counter;
    private final LiveSnapshot snapshot;
    private final UUID id = UUID.randomUUID();
    private final Semaphore news = new Semaphore(0);
    private final Thread reporter = Thread.ofVirtual().name("replica-reporter").unstarted(this::keepReporting);
    private String name = "";
    private volatile boolean leaving;

    Replicas(EntityManager database, ChangeCounter counter, LiveSnapshot snapshot) {
        this.database = database;
        this.counter = counter;
        this.snapshot = snapshot;
    }

    /**
     * The replicas, sorted by name.
     *
     * @param state the newest change in the database
     */
    public record Roll(long state, List<Replica> replicas) {}

    /** That of this process. */
    public UUID id() {
        return id;
    }

    /** For a process that serves. */
    public void join(String hostAndPort) {
        name = hostAndPort;
        snapshot.afterEachSwap(news::release);
        reporter.start();
    }

    /** Blocks, and throws a {@link CatalogUnavailableException} if the database fails. */
    public Roll roll() {
        return Transactions.call(() -> {
            long state = counter.read().change();
            List<Object[]> rows = database.unwrap(Session.class)
                    .createNativeQuery(LIST, Object[].class)
                    .getResultList();
            return new Roll(state, rows.stream().map(row -> replica(row, state)).toList());
        });
    }

    void leave(@Observes ShutdownEvent event) throws InterruptedException {
        leaving = true;
        news.release();
        reporter.join(STOP_WAIT.toMillis());
    }

    private static Replica replica(Object[] row, long newest) {
        long state = (Long) row[5];
        boolean alive = (Boolean) row[6];
        return new Replica(
                (UUID) row[0],
                (String) row[1],
                (String) row[2],
                (Instant) row[3],
                (Instant) row[4],
                state,
                alive,
                alive && state >= newest);
    }

    private void keepReporting() {
        try {
            while (!leaving) {
                tryTo(() -> database.createNativeQuery(REPORT)
                        .setParameter("id", id)
                        .setParameter("name", name)
                        .setParameter("version", Build.VERSION)
                        .setParameter("change", snapshot.current().change())
                        .executeUpdate());
                Thread.sleep(SHORTEST_INTERVAL);
                boolean _ = news.tryAcquire(REPORT_INTERVAL.toMillis(), TimeUnit.MILLISECONDS);
                news.drainPermits();
            }
            tryTo(() -> database.createNativeQuery("DELETE FROM replica WHERE id = :id")
                    .setParameter("id", id)
                    .executeUpdate());
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    private static void tryTo(Runnable write) {
        try {
            Transactions.run(write);
        } catch (CatalogUnavailableException outage) {
            // The catalog's listener reports the outage.
            LOG.debugf("Cannot report this replica's state: %s", LogText.of(outage.getMessage()));
        }
    }
}
