package io.regolith.decision.log;

import io.regolith.catalog.CatalogUnavailableException;
import io.regolith.catalog.PolicyId;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGStatement;

/**
 * The reading side of the log. Records come newest first, and include what this replica has just answered. Every method
 * blocks, and throws {@link CatalogUnavailableException} or {@link SearchTimeoutException} if the database fails it.
 */
@Singleton
public final class DecisionRecords {
    static final Duration QUERY_TIMEOUT = Duration.ofSeconds(10);

    /** After this long a page is sent as it is, and its cursor goes on with the search. */
    private static final Duration PAGE_PATIENCE = Duration.ofSeconds(5);

    private static final int FETCH_ROWS = 1000;
    private static final long FETCH_BYTES = 4 << 20;
    private static final String QUERY_CANCELED = "57014";

    /**
     * Until a partition is analysed, the planner takes every policy for a rare one, and would gather and sort all its rows
     * for each page: 235 ms for 400,000 of them, where the index's own order takes 1 ms. This holds for one round trip.
     */
    private static final String IN_INDEX_ORDER = "SELECT set_config('enable_bitmapscan', 'off', true); ";

    /** Ends with the row that passes the byte limit, since records can be large. A length costs no read of the value. */
    private static final String FETCH = """
            SELECT * FROM (
                SELECT *, sum(octet_length(detail)) OVER (ORDER BY id DESC ROWS UNBOUNDED PRECEDING) AS total
                FROM (SELECT * FROM decision WHERE %s ORDER BY id DESC LIMIT %d) newest
            ) sized WHERE total - octet_length(detail) < %d ORDER BY id DESC""";

    private static final String COUNT = "SELECT width_bucket(id, ?::uuid[]) - 1, outcome, count(*), "
            + DurationHistogram.STEP_SQL + " FROM decision WHERE %s GROUP BY 1, 2, 4";

    private final DataSource database;
    private final DecisionLog log;

    DecisionRecords(DataSource database, DecisionLog log) {
        this.database = database;
        this.log = log;
    }

    /**
     * Some of a search's records.
     *
     * @param next for {@link Filter#before}, to go on with. Null at the end
     */
    public record Page(
            List<DecisionRecord> records, @Nullable UUID next) {}

    /** How many decisions ended in each way from one time to the next, and how long they took. */
    public record Count(Instant start, long defined, long undefined, long errors, DurationHistogram durations) {}

    public Optional<DecisionRecord> find(UUID id) {
        return search(Filter.ALL.id(id), 1).records().stream().findFirst();
    }

    /** A policy's last decisions, of all its revisions. Lazy, as {@link #stream} is. */
    public Stream<DecisionRecord> recent(PolicyId policy, int limit) {
        return stream(Filter.ALL.policy(policy)).limit(limit);
    }

    /** Reads a little at a time as it is consumed, and holds no connection in between, so it needs no closing. */
    public Stream<DecisionRecord> stream(Filter filter) {
        log.awaitBacklog();
        return pages(filter).flatMap(page -> page.records().stream());
    }

    /** A page can be short and yet not the last, if its records are large or hard to find. */
    public Page search(Filter filter, int limit) {
        log.awaitBacklog();
        long deadline = System.nanoTime() + PAGE_PATIENCE.toNanos();
        // One row more than the page holds tells whether another page follows.
        Page fetched = fetch(filter, limit + 1);
        List<DecisionRecord> found = new ArrayList<>(fetched.records());
        while (fetched.next() != null && found.size() <= limit && isLight(found) && deadline - System.nanoTime() > 0) {
            fetched = fetch(filter.before(fetched.next()), FETCH_ROWS);
            found.addAll(fetched.records());
        }
        return found.size() > limit
                ? new Page(found.subList(0, limit), found.get(limit - 1).id())
                : new Page(found, fetched.next());
    }

    /** Counts from each of these rising times to the next, and from the last one on. */
    public List<Count> count(Filter filter, List<Instant> starts) {
        if (starts.isEmpty()) {
            return List.of();
        }
        log.awaitBacklog();
        List<Interval> intervals = starts.stream().map(Interval::new).toList();
        if (filter.isExact()) {
            countInDatabase(filter.from(starts.getFirst()), starts, intervals);
        } else {
            countByReading(filter.from(starts.getFirst()), starts, intervals);
        }
        return intervals.stream().map(Interval::toCount).toList();
    }

    private void countInDatabase(Filter filter, List<Instant> starts, List<Interval> intervals) {
        List<Object> parameters = new ArrayList<>(filter.parameters());
        parameters.addFirst(starts.stream()
                .map(start -> IdTimes.firstAt(start).toString())
                .collect(Collectors.joining(",", "{", "}")));
        query(COUNT.formatted(filter.sql()), parameters, rows -> {
            while (rows.next()) {
                intervals.get(rows.getInt(1)).add(rows.getInt(2), rows.getInt(4), rows.getLong(3));
            }
            return intervals;
        });
    }

    private void countByReading(Filter filter, List<Instant> starts, List<Interval> intervals) {
        long deadline = System.nanoTime() + QUERY_TIMEOUT.toNanos();
        pages(filter).forEach(page -> {
            if (System.nanoTime() - deadline > 0) {
                throw new SearchTimeoutException(QUERY_TIMEOUT);
            }
            for (DecisionRecord record : page.records()) {
                int found = Collections.binarySearch(starts, record.time());
                intervals
                        .get(found >= 0 ? found : Math.max(0, ~found - 1))
                        .add(OutcomeKind.of(record.outcome()).stored, DurationHistogram.stepOf(record.duration()), 1);
            }
        });
    }

    private Stream<Page> pages(Filter filter) {
        return Stream.iterate(
                fetch(filter, FETCH_ROWS),
                Objects::nonNull,
                page -> page.next() == null ? null : fetch(filter.before(page.next()), FETCH_ROWS));
    }

    private static boolean isLight(List<DecisionRecord> records) {
        return records.stream().mapToLong(DecisionRecord::weight).sum() < 4 * FETCH_BYTES;
    }

    private Page fetch(Filter filter, int limit) {
        return query(FETCH.formatted(filter.sql(), limit, FETCH_BYTES), filter.parameters(), rows -> {
            List<DecisionRecord> records = new ArrayList<>();
            UUID next = null;
            for (int count = 1; rows.next(); count++) {
                DecisionRecord record = Rows.read(rows);
                if (filter.confirms(record)) {
                    records.add(record);
                }
                next = count == limit || rows.getLong("total") >= FETCH_BYTES ? record.id() : null;
            }
            return new Page(records, next);
        });
    }

    private <T> T query(String sql, List<Object> parameters, Reader<T> reader) {
        try (Connection connection = database.getConnection();
                PreparedStatement query = connection.prepareStatement(IN_INDEX_ORDER + sql)) {
            query.setQueryTimeout((int) QUERY_TIMEOUT.toSeconds());
            // The best plan depends on the values: a rare policy needs its index, and a time rules partitions out.
            query.unwrap(PGStatement.class).setPrepareThreshold(0);
            for (int index = 0; index < parameters.size(); index++) {
                query.setObject(index + 1, parameters.get(index));
            }
            query.execute();
            query.getMoreResults();
            try (ResultSet rows = query.getResultSet()) {
                return reader.read(rows);
            }
        } catch (SQLException failure) {
            throw QUERY_CANCELED.equals(failure.getSQLState())
                    ? new SearchTimeoutException(QUERY_TIMEOUT)
                    : new CatalogUnavailableException(failure);
        }
    }

    /** A {@link Count} in the making. */
    private static final class Interval {
        private final Instant start;
        private final long[] byOutcome = new long[OutcomeKind.values().length];
        private final DurationHistogram durations = new DurationHistogram();

        Interval(Instant start) {
            this.start = start;
        }

        void add(int outcome, int durationStep, long decisions) {
            byOutcome[outcome] += decisions;
            durations.add(durationStep, decisions);
        }

        Count toCount() {
            return new Count(
                    start,
                    byOutcome[OutcomeKind.DEFINED.stored],
                    byOutcome[OutcomeKind.UNDEFINED.stored],
                    byOutcome[OutcomeKind.ERROR.stored],
                    durations);
        }
    }

    private interface Reader<T> {
        T read(ResultSet rows) throws SQLException;
    }
}
