package io.regolith.catalog;

import io.regolith.settings.Settings;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Lets one replica at a time do a piece of work. PostgreSQL frees the lock of a replica that dies or falls silent. */
@Singleton
public final class AdvisoryLocks {
    private static final String LOCK_NOT_AVAILABLE = "55P03";

    private static final String KEY = "hashtextextended('regolith ' || ?, 0)";

    private final Sessions sessions;
    private final Duration timeout;

    AdvisoryLocks(Sessions sessions, Settings settings) {
        this.sessions = sessions;
        this.timeout = settings.get(CatalogSettings.DATABASE_TIMEOUT);
    }

    /**
     * Waits for the lock of this name, and holds it while the work runs. Not reentrant. If the lock is lost and taken
     * over meanwhile, the work's further {@link Transactions} on this thread fail.
     *
     * @throws CatalogUnavailableException if the database fails
     */
    public <T> T holding(String name, Supplier<T> work) {
        var done = new CountDownLatch(1);
        try (Connection session = sessions.open("lock")) {
            Tenure tenure = acquire(session, name);
            Thread.ofVirtual().name("lock-keeper").start(() -> keepAlive(session, done));
            return tenure.during(work);
        } catch (SQLException failure) {
            throw new CatalogUnavailableException(failure);
        } finally {
            done.countDown();
        }
    }

    /** Whether somebody held the lock a moment ago. False if the database fails, which {@link #holding} then reports. */
    public boolean isHeld(String name) {
        try (Connection session = sessions.open("lock");
                PreparedStatement probe = session.prepareStatement("SELECT pg_try_advisory_xact_lock(" + KEY + ")")) {
            probe.setString(1, name);
            try (ResultSet got = probe.executeQuery()) {
                return got.next() && !got.getBoolean(1);
            }
        } catch (SQLException _) {
            return false;
        }
    }

    /**
     * Waits in short spells, since one long wait could not be told from a database that hangs. Each spell begins at the
     * end of the queue, so work that recurs by itself should stand back while the lock {@link #isHeld}.
     */
    private Tenure acquire(Connection session, String name) throws SQLException {
        try (Statement setup = session.createStatement()) {
            setup.execute("SET lock_timeout = %d; SET idle_session_timeout = %d"
                    .formatted(timeout.dividedBy(3).toMillis(), timeout.toMillis()));
        }
        try (PreparedStatement lock = session.prepareStatement("SELECT pg_advisory_lock(" + KEY + ")")) {
            lock.setString(1, name);
            while (true) {
                try {
                    lock.execute();
                    return Tenure.begin(session, name);
                } catch (SQLException failure) {
                    if (!LOCK_NOT_AVAILABLE.equals(failure.getSQLState())
                            || Thread.currentThread().isInterrupted()) {
                        throw failure;
                    }
                }
            }
        }
    }

    private void keepAlive(Connection session, CountDownLatch done) {
        try {
            while (!done.await(timeout.dividedBy(3).toMillis(), TimeUnit.MILLISECONDS)) {
                Sessions.ping(session);
            }
        } catch (SQLException | InterruptedException _) {
            // The lock is gone, and the tenure guards what the work goes on to write.
        }
    }
}
