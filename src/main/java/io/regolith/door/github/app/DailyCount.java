package io.regolith.door.github.app;

import io.regolith.catalog.Transactions;
import io.regolith.door.github.app.Delivery.Deployment;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Query;

/** Counts the deployments that the gate approves in a UTC day. Its callers hold the repository's lock. */
@Singleton
final class DailyCount {
    private static final String TODAY = "(now() AT TIME ZONE 'UTC')::date";

    private final EntityManager database;

    DailyCount(EntityManager database) {
        this.database = database;
    }

    /** What today's count would be with this deployment, which counts once however often it is asked about. */
    long including(Delivery delivery, Deployment deployment) {
        String others = "SELECT count(*) FROM github_approval"
                + " WHERE repository = ?1 AND environment = ?2 AND deployment_id <> ?3 AND day = " + TODAY;
        return 1
                + (Long) Transactions.call(
                        () -> query(others, delivery, deployment).getSingleResult());
    }

    /** Call it in the transaction that stores the approval. It also forgets the environment's earlier days. */
    void add(Delivery delivery, Deployment deployment) {
        String insert = """
                WITH past AS (DELETE FROM github_approval WHERE repository = ?1 AND environment = ?2 AND day < %1$s)
                INSERT INTO github_approval (repository, environment, deployment_id, day) VALUES (?1, ?2, ?3, %1$s)
                ON CONFLICT DO NOTHING
                """.formatted(TODAY);
        query(insert, delivery, deployment).executeUpdate();
    }

    private Query query(String sql, Delivery delivery, Deployment deployment) {
        return database.createNativeQuery(sql)
                .setParameter(1, delivery.repositoryKey())
                .setParameter(2, deployment.environment())
                .setParameter(3, deployment.id());
    }
}
