package io.regolith.catalog;

import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;

/** The number that orders all changes to the catalog. A replica is current if its snapshot shows the same one. */
@Singleton
final class ChangeCounter {
    static final String CHANNEL = "regolith_catalog";

    private final EntityManager database;

    ChangeCounter(EntityManager database) {
        this.database = database;
    }

    long read() {
        return number("SELECT change FROM catalog_counter");
    }

    /**
     * Begins a change: makes other writers wait until this transaction ends, and notifies the replicas if it commits.
     *
     * @return the number with which to {@linkplain PolicyRow#touch mark} the policies that change
     */
    long raise() {
        database.createNativeQuery("NOTIFY " + CHANNEL).executeUpdate();
        return number("UPDATE catalog_counter SET change = change + 1 RETURNING change");
    }

    private long number(String sql) {
        return ((Number) database.createNativeQuery(sql).getSingleResult()).longValue();
    }
}
