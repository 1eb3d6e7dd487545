package io.regolith.door.fleet;

import io.regolith.builtin.Limits;
import io.regolith.catalog.LiveSnapshot;
import io.regolith.catalog.Snapshot;
import io.regolith.catalog.Transactions;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.JsonWriter;
import io.regolith.value.Utf8;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.hibernate.Session;

/** The agents that have reported to any replica. All times are the database's, and every method blocks. */
@Singleton
public final class Agents {
    private static final int MAX_LISTED = 10_000;

    /** A usual status has some hundred bytes, but any caller may store far larger ones. */
    private static final int MAX_LISTED_BYTES = 8 << 20;

    /** An agent has a new id after each start, so the silent ones must go. */
    private static final String REPORT = """
            WITH forgotten AS (
                DELETE FROM agent WHERE (id, caller) IN (
                    SELECT id, caller FROM agent WHERE id <> :id AND seen_at < now() - interval '1 h'
                    FOR UPDATE SKIP LOCKED))
            INSERT INTO agent (id, caller, address, status) VALUES (:id, :caller, :address, :status)
            ON CONFLICT (id, caller) DO UPDATE SET address = excluded.address, status = excluded.status, seen_at = now()""";

    /** An agent reports after each poll, so a live one may be silent for as long as a poll is held. */
    private static final String LIST = """
            SELECT caller, address, status, first_seen_at, seen_at, seen_at > now() - interval '6 min'
            FROM (SELECT *, sum(octet_length(status)) OVER (ORDER BY seen_at DESC ROWS UNBOUNDED PRECEDING) AS total
                  FROM agent WHERE seen_at > now() - interval '1 h') AS recent
            WHERE total <= %s ORDER BY seen_at DESC LIMIT %s""".formatted(MAX_LISTED_BYTES, MAX_LISTED);

    private static final JsonReader JSON = new JsonReader(Limits.MAX_DEPTH);

    private final EntityManager database;
    private final LiveSnapshot snapshot;

    Agents(EntityManager database, LiveSnapshot snapshot) {
        this.database = database;
        this.snapshot = snapshot;
    }

    /** Those that reported last, sorted by caller and id. */
    public List<Agent> list() {
        List<Object[]> rows = Transactions.call(() -> database.unwrap(Session.class)
                .createNativeQuery(LIST, Object[].class)
                .getResultList());
        Snapshot served = snapshot.current();
        return rows.stream()
                .map(row -> agent(row, served))
                .sorted(Comparator.comparing(Agent::caller).thenComparing(Agent::id))
                .toList();
    }

    /** The caller is part of the key, so that no credential can speak for another's agents. */
    void report(StatusReport report, String caller, String address) {
        Transactions.run(() -> database.createNativeQuery(REPORT)
                .setParameter("id", report.agentId())
                .setParameter("caller", Utf8.encode(caller))
                .setParameter("address", address)
                .setParameter("status", JsonWriter.PLAIN.toText(report.status().json()))
                .executeUpdate());
    }

    private static Agent agent(Object[] row, Snapshot served) {
        StatusReport report = stored((String) row[2]);
        Map<String, String> labels = report.labels();
        List<Agent.AgentBundle> bundles = report.bundles(served);
        boolean alive = (Boolean) row[5];
        return new Agent(
                report.agentId(),
                Utf8.decode((byte[]) row[0]),
                (String) row[1],
                labels.getOrDefault("version", ""),
                labels,
                (Instant) row[3],
                (Instant) row[4],
                alive,
                alive && bundles.stream().allMatch(Agent.AgentBundle::current),
                bundles);
    }

    private static StatusReport stored(String json) {
        try {
            return new StatusReport(AgentJson.of(JSON.read(json)));
        } catch (JsonException damaged) {
            throw new IllegalStateException("an agent's stored status is not JSON", damaged);
        }
    }
}
