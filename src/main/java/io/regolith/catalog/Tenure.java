package io.regolith.catalog;

import io.quarkus.hibernate.orm.panache.Panache;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * One holding of an advisory lock. A lock ends with its session, and the holder may not notice. So each holder signs a
 * row, and each of its transactions first checks that the signature is still its own.
 */
record Tenure(String lock, UUID token) {
    private static final ScopedValue<List<Tenure>> HELD = ScopedValue.newInstance();

    /** Waits for any transaction of the last holder, so that the new one sees all that it wrote. */
    static Tenure begin(Connection session, String lock) throws SQLException {
        var tenure = new Tenure(lock, UUID.randomUUID());
        try (PreparedStatement sign = session.prepareStatement(
                "INSERT INTO lock_tenure VALUES (?, ?) ON CONFLICT (name) DO UPDATE SET token = excluded.token")) {
            sign.setString(1, lock);
            sign.setObject(2, tenure.token);
            sign.execute();
        }
        return tenure;
    }

    /** Keeps successors out until the current transaction ends, and fails if this thread's locks have one already. */
    static void requireAll() {
        HELD.orElse(List.of()).forEach(Tenure::require);
    }

    <T> T during(Supplier<T> work) {
        List<Tenure> held =
                Stream.concat(HELD.orElse(List.of()).stream(), Stream.of(this)).toList();
        return ScopedValue.where(HELD, held).call(work::get);
    }

    private void require() {
        List<?> signed = Panache.getEntityManager()
                .createNativeQuery("SELECT 1 FROM lock_tenure WHERE name = ?1 AND token = ?2 FOR SHARE")
                .setParameter(1, lock)
                .setParameter(2, token)
                .getResultList();
        if (signed.isEmpty()) {
            throw new CatalogUnavailableException(
                    new SQLException("the lock " + lock + " was lost with its connection, and has been taken over"));
        }
    }
}
