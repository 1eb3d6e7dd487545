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
import org.jboss.logging.Logger;
import org.postgresql.PGConnection;

/** Loads the first snapshot, and refreshes it on each notification and after each polling interval without one. */
@Singleton
final class ChangeListener {
    private static final Logger LOG = Logger.getLogger(ChangeListener.class);
    private static final Duration RETRY_PAUSE = Duration.ofMillis(500);

    private final Sessions sessions;
    private final LiveSnapshot snapshot;
    private final int pollMillis;
    private final Thread thread =
            Thread.ofPlatform().name("catalog-listener").daemon().unstarted(this::follow);

    private volatile boolean stopping;
    private boolean failing;

    ChangeListener(Sessions sessions, LiveSnapshot snapshot, Settings settings) {
        this.sessions = sessions;
        this.snapshot = snapshot;
        this.pollMillis = Math.clamp(settings.get(CatalogSettings.POLL_INTERVAL).toMillis(), 1, Integer.MAX_VALUE);
    }

    void start(@Observes StartupEvent event) {
        thread.start();
    }

    void stop(@Observes ShutdownEvent event) {
        stopping = true;
        thread.interrupt();
    }

    private void follow() {
        while (!stopping) {
            try (Connection session = sessions.open("listener")) {
                listen(session);
            } catch (SQLException | RuntimeException failure) {
                reportOnce(failure);
                pause();
            }
        }
    }

    /** Listens before it refreshes, so that no change falls between the two. */
    private void listen(Connection session) throws SQLException {
        try (Statement statement = session.createStatement()) {
            statement.execute("LISTEN " + ChangeCounter.CHANNEL);
        }
        while (!stopping) {
            snapshot.refresh();
            if (failing) {
                LOG.info("The catalog can be read again");
                failing = false;
            }
            session.unwrap(PGConnection.class).getNotifications(pollMillis);
        }
    }

    private void reportOnce(Exception failure) {
        if (!failing && !stopping) {
            LOG.warnf(
                    "Cannot read the catalog; decisions go on from the last snapshot: %s",
                    LogText.of(failure.getMessage()));
        }
        failing = true;
    }

    private static void pause() {
        try {
            Thread.sleep(RETRY_PAUSE);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }
}
