package io.regolith.extension;

import io.regolith.catalog.Transactions;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Query;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.hibernate.jpa.HibernateHints;

/** The table behind {@code storage.*}. Each call is a transaction of its own, which a failed evaluation does not undo. */
@Singleton
final class Storage {
    private final EntityManager database;

    Storage(EntityManager database) {
        this.database = database;
    }

    Optional<byte[]> get(byte[] key, Duration timeout) {
        List<?> rows = Transactions.call(() -> statement("SELECT json FROM stored_value WHERE key = ?1", key, timeout)
                .getResultList());
        return rows.stream().findFirst().map(byte[].class::cast);
    }

    void set(byte[] key, byte[] json, Duration timeout) {
        String upsert = """
                INSERT INTO stored_value (key, json) VALUES (?1, ?2)
                ON CONFLICT (key) DO UPDATE SET json = excluded.json""";
        Transactions.run(
                () -> statement(upsert, key, timeout).setParameter(2, json).executeUpdate());
    }

    /** Whether there was something to delete. */
    boolean delete(byte[] key, Duration timeout) {
        return Transactions.call(() -> statement("DELETE FROM stored_value WHERE key = ?1", key, timeout)
                        .executeUpdate())
                > 0;
    }

    /** JDBC counts a timeout in whole seconds, and takes zero for none. */
    private Query statement(String sql, byte[] key, Duration timeout) {
        return database.createNativeQuery(sql)
                .setParameter(1, key)
                .setHint(HibernateHints.HINT_TIMEOUT, Math.clamp(timeout.toSeconds() + 1, 1, Integer.MAX_VALUE));
    }
}
