package io.regolith.door.github.app;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.regolith.catalog.Transactions;
import io.regolith.door.github.Verdict;
import io.regolith.door.github.app.Delivery.Subject;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.Session;
import org.hibernate.query.NativeQuery;
import org.jspecify.annotations.Nullable;

/** The table of deliveries, which tells a repeated one from a new one, and what GitHub answered to each verdict. */
@Singleton
public final class Deliveries {
    /** Well past the week in which GitHub can redeliver, and past the decision log's default age. */
    private static final int DAYS_KEPT = 90;

    private final Session database;
    private final ObjectMapper json;

    /** Where a delivery stands. Only one that has failed can begin again. */
    enum State {
        OPEN,
        POSTED,
        SUPERSEDED,
        FAILED
    }

    /** A delivery that has not ended, and its ruling if it has one yet. */
    record Open(Delivery delivery, @Nullable Ruling ruling) {}

    /**
     * The last try to tell GitHub a verdict.
     *
     * @param statusCode 0 if there was no answer
     */
    public record Post(int statusCode, boolean accepted, Instant time) {}

    Deliveries(Session database, ObjectMapper json) {
        this.database = database;
        this.json = json;
    }

    /** Stores a delivery, and tells whether it needs a job. */
    boolean open(Delivery delivery) {
        update("DELETE FROM github_delivery WHERE received_at < now() - ?1 * interval '1 day'", DAYS_KEPT);
        return update("""
                INSERT INTO github_delivery (id, repository, delivery) VALUES (?1, ?2, ?3)
                ON CONFLICT (id) DO UPDATE
                SET repository = excluded.repository, delivery = excluded.delivery, state = 'open', received_at = now(),
                    verdict = NULL, sha = NULL, decision_id = NULL, decided_at = NULL, status_code = NULL, answered_at = NULL
                WHERE github_delivery.state = 'failed'
                """, delivery.id(), delivery.repositoryKey(), write(delivery)) > 0;
    }

    Optional<Open> findOpen(String id) {
        return rows("SELECT delivery, sha, verdict FROM github_delivery WHERE id = ?1 AND state = 'open'", id)
                .map(row -> new Open(
                        read(row[0], Delivery.class),
                        row[1] instanceof String sha ? new Ruling(sha, read(row[2], Verdict.class)) : null))
                .findFirst();
    }

    Optional<Subject> subjectOf(String id) {
        return rows("SELECT id, delivery FROM github_delivery WHERE id = ?1", id)
                .map(row -> read(row[1], Delivery.class).subject())
                .findFirst();
    }

    void store(Delivery delivery, Ruling ruling) {
        update(
                """
                UPDATE github_delivery
                SET sha = ?2, verdict = ?3, decision_id = nullif(?4, '')::uuid, decided_at = clock_timestamp()
                WHERE id = ?1
                """,
                delivery.id(),
                ruling.sha(),
                write(ruling.verdict()),
                Objects.toString(ruling.verdict().auditId(), ""));
    }

    /** Whether a pull request with the same commit has had a verdict since this delivery had its own. */
    boolean hasLaterCheck(Delivery delivery) {
        return rows("""
                SELECT later.id, later.state FROM github_delivery own JOIN github_delivery later USING (repository, sha)
                WHERE own.id = ?1 AND later.decided_at > own.decided_at
                  AND later.delivery::json -> 'subject' ->> 'type' = 'pull_request'
                """, delivery.id()).findAny().isPresent();
    }

    void record(Delivery delivery, State state, int statusCode) {
        update(
                "UPDATE github_delivery SET state = lower(?2), status_code = ?3, answered_at = now() WHERE id = ?1",
                delivery.id(),
                state.name(),
                statusCode);
    }

    /** By decision, for those whose verdict there was a try to post. */
    public Map<UUID, Post> postsOf(List<UUID> decisions) {
        return rows("""
                SELECT decision_id, status_code, state = 'posted', (extract(epoch FROM answered_at) * 1000)::bigint
                FROM github_delivery WHERE decision_id = ANY (?1) AND answered_at IS NOT NULL
                """, (Object) decisions.toArray(UUID[]::new))
                .collect(Collectors.toMap(
                        row -> (UUID) row[0],
                        row -> new Post((Integer) row[1], (Boolean) row[2], Instant.ofEpochMilli((Long) row[3]))));
    }

    private int update(String sql, Object... parameters) {
        return Transactions.call(() -> query(sql, parameters).executeUpdate());
    }

    private Stream<Object[]> rows(String sql, Object... parameters) {
        return Transactions.call(() -> query(sql, parameters).getResultList()).stream();
    }

    private NativeQuery<Object[]> query(String sql, Object... parameters) {
        var query = database.createNativeQuery(sql, Object[].class);
        for (int index = 0; index < parameters.length; index++) {
            query.setParameter(index + 1, parameters[index]);
        }
        return query;
    }

    private String write(Object value) {
        return json.valueToTree(value).toString();
    }

    private <T> T read(Object stored, Class<T> type) {
        try {
            return json.readValue((String) stored, type);
        } catch (JsonProcessingException damaged) {
            throw new IllegalStateException("a stored " + type.getSimpleName() + " cannot be read", damaged);
        }
    }
}
