package io.regolith.decision.log;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The partitions of the table {@code decision}, inside one transaction. Together they always cover every id, so a
 * record finds a place however late it comes and whatever its replica's clock says. The newest has no end.
 */
final class Partitions {
    private static final String PREFIX = "decision_";

    private static final String LIST = """
            SELECT substr(relname, %d)::bigint AS start, pg_total_relation_size(oid), pg_relation_size(oid) = 0
            FROM pg_inherits JOIN pg_class ON oid = inhrelid
            WHERE inhparent = 'decision'::regclass ORDER BY start""".formatted(PREFIX.length() + 1);

    private final Statement sql;

    /**
     * One stretch of time.
     *
     * @param end null for the newest
     * @param bytes with the indexes
     */
    record Partition(Instant start, @Nullable Instant end, long bytes, boolean isEmpty) {
        String table() {
            return PREFIX + start.toEpochMilli();
        }
    }

    Partitions(Statement sql) {
        this.sql = sql;
    }

    /** Oldest first. */
    List<Partition> list() throws SQLException {
        List<Partition> partitions = new ArrayList<>();
        try (ResultSet rows = sql.executeQuery(LIST)) {
            while (rows.next()) {
                Instant start = Instant.ofEpochMilli(rows.getLong(1));
                if (!partitions.isEmpty()) {
                    Partition last = partitions.removeLast();
                    partitions.add(new Partition(last.start(), start, last.bytes(), last.isEmpty()));
                }
                partitions.add(new Partition(start, null, rows.getLong(2), rows.getBoolean(3)));
            }
        }
        return partitions;
    }

    Optional<Instant> firstTimeIn(Partition partition) throws SQLException {
        return timeAtEdge(partition, "ASC");
    }

    /** Keeps readers and writers out until the transaction ends. They also wait while this does. */
    void lock(Duration patience) throws SQLException {
        sql.execute("SET LOCAL lock_timeout = " + patience.toMillis());
        sql.execute("LOCK TABLE ONLY decision");
        // Autovacuum gives up a partition only after it has been waited for a while.
        sql.execute("SET LOCAL lock_timeout = " + patience.plusSeconds(5).toMillis());
    }

    /** Ends the newest partition after its last record, and begins another. PostgreSQL reads its rows once for this. */
    void seal(Partition newest) throws SQLException {
        Instant last = timeAtEdge(newest, "DESC").orElse(newest.start());
        Instant end = last.truncatedTo(ChronoUnit.MILLIS).plusMillis(1);
        sql.execute("ALTER TABLE decision DETACH PARTITION " + newest.table());
        sql.execute("ALTER TABLE decision ATTACH PARTITION " + newest.table() + range(newest.start(), end));
        create(end, null);
    }

    /** Puts one empty partition in the place of neighbouring ones, which frees their space at once. */
    void discard(List<Partition> neighbours) throws SQLException {
        for (Partition partition : neighbours) {
            sql.execute("DROP TABLE " + partition.table());
        }
        create(neighbours.getFirst().start(), neighbours.getLast().end());
    }

    private Optional<Instant> timeAtEdge(Partition partition, String order) throws SQLException {
        try (ResultSet row =
                sql.executeQuery("SELECT id FROM %s ORDER BY id %s LIMIT 1".formatted(partition.table(), order))) {
            return row.next() ? Optional.of(IdTimes.timeOf(row.getObject(1, UUID.class))) : Optional.empty();
        }
    }

    private void create(Instant start, @Nullable Instant end) throws SQLException {
        sql.execute("CREATE TABLE " + PREFIX + start.toEpochMilli() + " PARTITION OF decision" + range(start, end));
    }

    private static String range(Instant start, @Nullable Instant end) {
        return " FOR VALUES FROM (%s) TO (%s)"
                .formatted(
                        start.equals(Instant.EPOCH) ? "MINVALUE" : "'" + IdTimes.firstAt(start) + "'",
                        end == null ? "MAXVALUE" : "'" + IdTimes.firstAt(end) + "'");
    }
}
