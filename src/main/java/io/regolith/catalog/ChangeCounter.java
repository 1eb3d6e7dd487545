package io.regolith.catalog;

import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;

/** The number that orders all changes to the catalog. A replica is current if its snapshot shows the same one. */
@Singleton
final class ChangeCounter {
    static final String CHANNEL = "regolith_catalog";

    private static final String RAISE = """
            WITH raised AS (UPDATE catalog_counter SET change = change + 1 RETURNING change)
            SELECT change FROM raised, pg_notify('%s', '')""".formatted(CHANNEL);

    private final EntityManager database;

    ChangeCounter(EntityManager database) {
        this.database = database;
    }

    /**
     * The counter on one run of one server. After a restore or a failover, the same number can stand for other changes.
     *
     * @param serverStart when that server started
     */
    record Reading(long change, String serverStart) {}

    Reading read() {
        var row = (Object[]) database.createNativeQuery(
                        "SELECT change, CAST(extract(epoch FROM pg_postmaster_start_time()) AS text) FROM catalog_counter")
                .getSingleResult();
        return new Reading((Long) row[0], (String) row[1]);
    }

    /**
     * Begins a change: makes other writers wait until this transaction ends, and notifies the replicas if it commits.
     *
     * @return the number with which to {@linkplain PolicyRow#touch mark} the policies that change
     */
    long raise() {
        return (Long) database.createNativeQuery(RAISE).getSingleResult();
    }
}
