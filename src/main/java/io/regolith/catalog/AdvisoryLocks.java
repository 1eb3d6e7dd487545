package io.regolith.catalog;

import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.function.Supplier;

/** Lets one replica at a time do a piece of work. PostgreSQL frees the lock of a replica that dies. */
@Singleton
public final class AdvisoryLocks {
    private final Sessions sessions;

    AdvisoryLocks(Sessions sessions) {
        this.sessions = sessions;
    }

    /**
     * Waits for the lock of this name, and holds it while the work runs. Not reentrant.
     *
     * @throws CatalogUnavailableException if the database fails
     */
    public <T> T holding(String name, Supplier<T> work) {
        try (Connection session = sessions.open("lock");
                PreparedStatement lock = session.prepareStatement("SELECT pg_advisory_lock(hashtextextended(?, 0))")) {
            lock.setString(1, "regolith " + name);
            lock.execute();
            return work.get();
        } catch (SQLException failure) {
            throw new CatalogUnavailableException(failure);
        }
    }
}
