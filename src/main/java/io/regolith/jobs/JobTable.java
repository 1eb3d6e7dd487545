package io.regolith.jobs;

import jakarta.inject.Singleton;
import jakarta.persistence.PersistenceException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * The statements on the table {@code job}. Each joins the thread's transaction, or else commits by itself. All times
 * are the database's, so the replicas' clocks need not agree.
 */
@Singleton
final class JobTable {
    private static final int MAX_ERROR_LENGTH = 2000;

    private final DataSource database;

    JobTable(DataSource database) {
        this.database = database;
    }

    void insert(String kind, List<JobQueue.OneOff> jobs) {
        update(
                "INSERT INTO job (kind, lane, payload) SELECT ?, * FROM unnest(?::text[], ?::text[])",
                kind,
                jobs.stream().map(job -> kind + " " + job.lane()).toArray(String[]::new),
                jobs.stream().map(JobQueue.OneOff::payload).toArray(String[]::new));
    }

    void upsert(String kind, String key, String payload, Duration delay) {
        update("""
                INSERT INTO job (kind, key, lane, payload, due_at) VALUES (?, ?, ?, ?, now() + ? * interval '1 ms')
                ON CONFLICT (kind, key) DO UPDATE SET payload = excluded.payload, edition = job.edition + 1,
                    enqueued_at = now(), due_at = excluded.due_at, failures = 0, last_run_at = NULL, last_error = NULL
                """, kind, key, kind + " " + key, payload, delay.toMillis());
    }

    void deleteByKey(String kind, String key) {
        update("DELETE FROM job WHERE kind = ? AND key = ?", kind, key);
    }

    Optional<JobStatus> status(String kind, String key) {
        return first(
                "SELECT due_at, last_run_at, last_error, failures FROM job WHERE kind = ? AND key = ?",
                row -> new JobStatus(
                        row.getTimestamp("due_at").toInstant(),
                        Optional.ofNullable(row.getTimestamp("last_run_at"))
                                .map(Timestamp::toInstant)
                                .orElse(null),
                        row.getString("last_error"),
                        row.getInt("failures")),
                kind,
                key);
    }

    List<Backlog> backlogs() {
        return all(
                """
                SELECT kind, count(*) FILTER (WHERE key IS NULL OR due_at <= now()) AS owed,
                    count(*) FILTER (WHERE failures > 0) AS failing,
                    coalesce(extract(epoch FROM now() - min(due_at) FILTER (
                        WHERE due_at <= now() AND leased_until < now())), 0)::bigint AS overdue
                FROM job GROUP BY kind
                """,
                row -> new Backlog(
                        row.getString("kind"),
                        row.getLong("owed"),
                        row.getLong("failing"),
                        Duration.ofSeconds(row.getLong("overdue"))));
    }

    /** Takes the job that has been due longest among those of these kinds, outside these lanes, that nobody runs. */
    Optional<Claim> claim(Collection<String> kinds, Collection<String> closedLanes, Duration lease) {
        return first(
                """
                UPDATE job SET claim = gen_random_uuid(), leased_until = now() + ? * interval '1 ms'
                WHERE id = (SELECT id FROM job
                            WHERE due_at <= now() AND leased_until < now() AND kind = ANY (?) AND lane <> ALL (?)
                            ORDER BY due_at, id LIMIT 1 FOR UPDATE SKIP LOCKED)
                RETURNING *, extract(epoch FROM now() - enqueued_at)::bigint AS age
                """,
                row -> new Claim(
                        row.getLong("id"),
                        row.getObject("claim", UUID.class),
                        row.getInt("edition"),
                        row.getString("kind"),
                        row.getString("lane"),
                        new Job(
                                row.getString("payload"),
                                row.getInt("failures"),
                                Duration.ofSeconds(row.getLong("age")))),
                lease.toMillis(),
                kinds.toArray(String[]::new),
                closedLanes.toArray(String[]::new));
    }

    /** Passes over a row that a writer holds, since waiting for it would stall all other jobs. */
    void renew(Collection<Claim> claims, Duration lease) {
        update(
                """
                UPDATE job SET leased_until = now() + ? * interval '1 ms'
                WHERE id IN (SELECT id FROM job WHERE id = ANY (?) AND claim = ANY (?::uuid[]) FOR UPDATE SKIP LOCKED)
                """,
                lease.toMillis(),
                claims.stream().mapToLong(Claim::id).toArray(),
                claims.stream().map(claim -> claim.token().toString()).toArray(String[]::new));
    }

    /** Stores an outcome, unless the job has been taken over or scheduled anew, and lets go of the job. */
    void settle(Claim claim, JobOutcome outcome) {
        int settled =
                switch (outcome) {
                    case JobOutcome.Done _ ->
                        update(
                                "DELETE FROM job WHERE id = ? AND claim = ? AND edition = ?",
                                claim.id(),
                                claim.token(),
                                claim.edition());
                    case JobOutcome.Repeat(Duration pause) -> postpone(claim, pause, 0, null);
                    case JobOutcome.Retry(String reason, Duration pause) ->
                        postpone(claim, pause, claim.job().failures() + 1, reason.replace('\0', ' '));
                };
        if (settled == 0) {
            release(claim);
        }
    }

    void release(Claim claim) {
        update(
                "UPDATE job SET claim = NULL, leased_until = '-infinity' WHERE id = ? AND claim = ?",
                claim.id(),
                claim.token());
    }

    /** Drops the oldest one-off jobs of each lane that holds more than the limit, and returns how many. */
    int trim(int perLane) {
        return update("""
                DELETE FROM job WHERE id IN (
                    SELECT id FROM (SELECT id, row_number() OVER (PARTITION BY lane ORDER BY id DESC) AS place
                                    FROM job WHERE key IS NULL) ranked
                    WHERE place > ?)
                """, perLane);
    }

    private int postpone(Claim claim, Duration pause, int failures, @Nullable String error) {
        return update(
                """
                UPDATE job SET due_at = now() + ? * interval '1 ms', failures = ?, last_error = left(?, ?),
                    last_run_at = now(), claim = NULL, leased_until = '-infinity'
                WHERE id = ? AND claim = ? AND edition = ?
                """, pause.toMillis(), failures, error, MAX_ERROR_LENGTH, claim.id(), claim.token(), claim.edition());
    }

    private int update(String sql, @Nullable Object... parameters) {
        return execute(sql, parameters, PreparedStatement::executeUpdate);
    }

    private <T> Optional<T> first(String sql, SqlFunction<ResultSet, T> reader, @Nullable Object... parameters) {
        return all(sql, reader, parameters).stream().findFirst();
    }

    private <T> List<T> all(String sql, SqlFunction<ResultSet, T> reader, @Nullable Object... parameters) {
        return execute(sql, parameters, statement -> {
            try (ResultSet rows = statement.executeQuery()) {
                List<T> read = new ArrayList<>();
                while (rows.next()) {
                    read.add(reader.apply(rows));
                }
                return read;
            }
        });
    }

    private <T> T execute(String sql, @Nullable Object[] parameters, SqlFunction<PreparedStatement, T> work) {
        try (Connection connection = database.getConnection();
                PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int i = 0; i < parameters.length; i++) {
                statement.setObject(i + 1, parameters[i]);
            }
            return work.apply(statement);
        } catch (SQLException failure) {
            throw new PersistenceException(failure.getMessage(), failure);
        }
    }

    private interface SqlFunction<T, R> {
        R apply(T argument) throws SQLException;
    }
}
