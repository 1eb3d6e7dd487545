package io.regolith.catalog;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.regolith.settings.Settings;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;
import org.postgresql.PGConnection;

/**
 * Loads the first snapshot, and refreshes it on each notification and after each polling interval without one. Listening
 * has a thread of its own, so that polling goes on while its connection hangs.
 */
@Singleton
final class ChangeListener {
    private static final Logger LOG = Logger.getLogger(ChangeListener.class);
    private static final Duration RETRY_PAUSE = Duration.ofMillis(500);
    private static final int PING_MILLIS = 5000;

    private final Sessions sessions;
    private final LiveSnapshot snapshot;
    private final Duration pollInterval;
    private final Semaphore notifications = new Semaphore(0);
    private final Thread follower =
            Thread.ofPlatform().name("catalog-follower").daemon().unstarted(this::follow);
    private final Thread listener = Thread.ofVirtual().name("catalog-listener").unstarted(this::keepListening);
    private volatile boolean stopping;
    private boolean failing;

    ChangeListener(Sessions sessions, LiveSnapshot snapshot, Settings settings) {
        Duration configured = settings.get(CatalogSettings.POLL_INTERVAL);
        this.sessions = sessions;
        this.snapshot = snapshot;
        // A replica that can reach the database must never count as stale.
        this.pollInterval = settings.get(CatalogSettings.MAX_STALENESS)
                .map(bound -> bound.dividedBy(3))
                .filter(third -> third.compareTo(configured) < 0)
                .orElse(configured);
    }

    void start(@Observes StartupEvent event) {
        follower.start();
        listener.start();
    }

    void stop(@Observes ShutdownEvent event) {
        stopping = true;
        follower.interrupt();
        listener.interrupt();
    }

    private void follow() {
        try {
            while (!stopping) {
                notifications.drainPermits();
                Duration pause = tryToRefresh() ? pollInterval : RETRY_PAUSE;
                boolean _ = notifications.tryAcquire(pause.toMillis(), TimeUnit.MILLISECONDS);
            }
        } catch (InterruptedException _) {
            // Only a stop interrupts.
        }
    }

    private boolean tryToRefresh() {
        try {
            snapshot.refresh();
            if (failing) {
                LOG.info("The catalog can be read again");
            }
            failing = false;
        } catch (RuntimeException | VirtualMachineError failure) {
            if (!failing && !stopping) {
                LOG.warnf(
                        "Cannot read the catalog; decisions go on from the last snapshot: %s",
                        LogText.of(failure.getMessage()));
            }
            failing = true;
        }
        return !failing;
    }

    private void keepListening() {
        try {
            while (!stopping) {
                try (Connection session = sessions.open("listener")) {
                    listen(session);
                } catch (SQLException failure) {
                    LOG.debugf("Not listening for changes: %s", LogText.of(failure.getMessage()));
                    Thread.sleep(RETRY_PAUSE);
                }
            }
        } catch (InterruptedException _) {
            // Only a stop interrupts.
        }
    }

    private void listen(Connection session) throws SQLException {
        try (Statement statement = session.createStatement()) {
            statement.execute("LISTEN " + ChangeCounter.CHANNEL);
        }
        notifications.release(); // For what changed while nothing listened.
        while (!stopping) {
            if (session.unwrap(PGConnection.class).getNotifications(PING_MILLIS).length > 0) {
                notifications.release();
            } else {
                Sessions.ping(session);
            }
        }
    }
}
