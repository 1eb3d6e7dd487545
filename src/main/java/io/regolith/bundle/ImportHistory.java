package io.regolith.bundle;

import io.regolith.catalog.PolicyId;
import io.regolith.catalog.Transactions;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.time.Instant;
import java.util.List;

/** Remembers the {@code lastUpdate} of the bundle that each policy last took. */
@Singleton
final class ImportHistory {
    private final EntityManager database;

    ImportHistory(EntityManager database) {
        this.database = database;
    }

    /** {@link Instant#MIN} if no bundle has been imported. */
    Instant lastUpdate(PolicyId policy) {
        List<?> times = Transactions.call(
                () -> database.createNativeQuery("SELECT last_update FROM imported_bundle WHERE policy = ?1")
                        .setParameter(1, policy.toString())
                        .getResultList());
        return times.isEmpty() ? Instant.MIN : Instant.parse((String) times.getFirst());
    }

    void remember(Metadata bundle) {
        Transactions.run(() -> database.createNativeQuery("""
                        INSERT INTO imported_bundle (policy, last_update) VALUES (?1, ?2)
                        ON CONFLICT (policy) DO UPDATE SET last_update = excluded.last_update
                        """)
                .setParameter(1, bundle.policy().toString())
                .setParameter(2, bundle.lastUpdate().toInstant().toString())
                .executeUpdate());
    }
}
