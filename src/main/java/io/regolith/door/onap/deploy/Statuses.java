package io.regolith.door.onap.deploy;

import io.regolith.catalog.LiveSnapshot;
import io.regolith.catalog.Transactions;
import io.regolith.door.onap.tosca.PolicyRef;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The status of each policy. Success is being deployed, so only failures are stored. Every method blocks. */
@Singleton
public final class Statuses {
    private final EntityManager database;
    private final LiveSnapshot snapshot;
    private final Event<Outcomes> observers;

    Statuses(EntityManager database, LiveSnapshot snapshot, Event<Outcomes> observers) {
        this.database = database;
        this.snapshot = snapshot;
        this.observers = observers;
    }

    /** Sorted, and with all that any replica has answered before. */
    public List<PolicyStatus> all() {
        snapshot.refresh();
        Map<PolicyRef, PolicyStatus> statuses = new TreeMap<>();
        Deployed.in(snapshot.current()).policies().forEach(ref -> statuses.put(ref, new PolicyStatus(ref, true, null)));
        for (PolicyStatus failed : failures()) {
            // A rollback may since have done what failed.
            if (failed.deploy() != statuses.containsKey(failed.policy())) {
                statuses.put(failed.policy(), failed);
            }
        }
        return List.copyOf(statuses.values());
    }

    void recordSuccess(Plan plan) {
        database.createNativeQuery("DELETE FROM onap_failure WHERE name = ANY (?1)")
                .setParameter(1, plan.named().toArray(String[]::new))
                .executeUpdate();
        if (!plan.isEmpty()) {
            observers.fire(new Outcomes(Stream.concat(
                            plan.undeploying().stream().map(ref -> new PolicyStatus(ref, false, null)),
                            plan.deploying().stream().map(ref -> new PolicyStatus(ref, true, null)))
                    .toList()));
        }
    }

    /** What a failed upgrade would have replaced is still deployed, and keeps that status. */
    void recordFailure(Plan plan, String reason) {
        boolean deploy = !plan.deploying().isEmpty();
        List<PolicyStatus> failed = (deploy ? plan.deploying() : plan.undeploying())
                .stream()
                        .sorted()
                        .map(ref -> new PolicyStatus(ref, deploy, reason))
                        .toList();
        Transactions.run(() -> {
            failed.forEach(this::store);
            observers.fire(new Outcomes(failed));
        });
    }

    void forget(PolicyRef policy) {
        database.createNativeQuery("DELETE FROM onap_failure WHERE name = ?1 AND version = ?2")
                .setParameter(1, policy.name())
                .setParameter(2, policy.version())
                .executeUpdate();
    }

    private void store(PolicyStatus failed) {
        database.createNativeQuery("""
                        INSERT INTO onap_failure VALUES (?1, ?2, ?3, ?4)
                        ON CONFLICT (name, version) DO UPDATE SET deploy = excluded.deploy, reason = excluded.reason
                        """)
                .setParameter(1, failed.policy().name())
                .setParameter(2, failed.policy().version())
                .setParameter(3, failed.deploy())
                .setParameter(4, failed.failure())
                .executeUpdate();
    }

    private List<PolicyStatus> failures() {
        List<?> rows = Transactions.call(
                () -> database.createNativeQuery("SELECT name, version, deploy, reason FROM onap_failure")
                        .getResultList());
        return rows.stream()
                .map(Object[].class::cast)
                .map(row -> new PolicyStatus(
                        new PolicyRef((String) row[0], (String) row[1]), (Boolean) row[2], (String) row[3]))
                .toList();
    }
}
