package io.regolith.catalog;

import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.Optional;

/** The bytes of each policy's live data. Only a transaction that has raised the {@link ChangeCounter} writes them. */
@Singleton
final class LiveDataStore {
    private final EntityManager database;

    LiveDataStore(EntityManager database) {
        this.database = database;
    }

    void replace(PolicyRow policy, String origin, Content json) {
        policy.dataVersion++;
        policy.dataOrigin = origin;
        policy.dataDigest = json.digest();
        policy.dataProblem = null;
        database.createNativeQuery("""
                        INSERT INTO live_data (policy_id, version, origin, bytes) VALUES (?1, ?2, ?3, ?4)
                        ON CONFLICT (policy_id) DO UPDATE
                        SET version = excluded.version, origin = excluded.origin, bytes = excluded.bytes
                        """)
                .setParameter(1, policy.id)
                .setParameter(2, policy.dataVersion)
                .setParameter(3, origin)
                .setParameter(4, json.bytes())
                .executeUpdate();
    }

    void remove(PolicyRow policy) {
        policy.dataVersion++;
        policy.dataOrigin = null;
        policy.dataDigest = null;
        database.createNativeQuery("DELETE FROM live_data WHERE policy_id = ?1")
                .setParameter(1, policy.id)
                .executeUpdate();
    }

    /**
     * The live data as the row names it or, if that was replaced after the row was read, its successor. Empty if none
     * of the same origin is left, in which case a change to the row is on its way.
     */
    Optional<LiveData> load(PolicyRow policy) {
        if (policy.dataDigest == null) {
            return Optional.of(new LiveData(policy.dataVersion, null));
        }
        return Content.inMemory(policy.dataDigest)
                .map(json -> new LiveData(policy.dataVersion, json))
                .or(() -> read(policy));
    }

    private Optional<LiveData> read(PolicyRow policy) {
        List<?> rows = Transactions.call(() -> database.createNativeQuery(
                        "SELECT version, bytes FROM live_data WHERE policy_id = ?1 AND origin = ?2")
                .setParameter(1, policy.id)
                .setParameter(2, policy.dataOrigin)
                .getResultList());
        return rows.stream()
                .map(Object[].class::cast)
                .map(row -> new LiveData((Long) row[0], Content.of((byte[]) row[1])))
                .findFirst();
    }
}
