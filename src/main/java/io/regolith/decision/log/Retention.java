package io.regolith.decision.log;

import io.quarkus.runtime.StartupEvent;
import io.regolith.catalog.LogText;
import io.regolith.catalog.Transactions;
import io.regolith.decision.log.Partitions.Partition;
import io.regolith.jobs.Job;
import io.regolith.jobs.JobHandler;
import io.regolith.jobs.JobOutcome;
import io.regolith.jobs.JobQueue;
import io.regolith.settings.Settings;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.sql.DataSource;
import org.jboss.logging.Logger;

/** The recurring job that holds the log to its age and size, by beginning new partitions and dropping the oldest. */
@Singleton
final class Retention implements JobHandler {
    private static final Logger LOG = Logger.getLogger(Retention.class);
    private static final String KIND = "decision-retention";

    /** A busy replica writes tens of megabytes in this time. */
    private static final Duration PERIOD = Duration.ofSeconds(5);

    /** A partition takes at most this part of the age and of the size, so that little goes at a time. */
    private static final int SLICES = 8;

    /** Writers wait while a partition is sealed, for a time that grows with its size. */
    private static final long MAX_PARTITION_BYTES = 256 << 20;

    private static final Duration LOCK_PATIENCE = Duration.ofMillis(500);
    private static final String LOCK_NOT_AVAILABLE = "55P03";

    private final DataSource database;
    private final JobQueue jobs;
    private final Duration maxAge;
    private final long maxBytes;

    Retention(DataSource database, JobQueue jobs, Settings settings) {
        this.database = database;
        this.jobs = jobs;
        this.maxAge = settings.get(LogSettings.MAX_AGE);
        this.maxBytes = settings.get(LogSettings.MAX_SIZE).bytes();
    }

    void start(@Observes StartupEvent event) {
        Transactions.run(() -> jobs.schedule(KIND, "log", ""));
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public int concurrency() {
        return 1;
    }

    @Override
    public JobOutcome run(Job job) {
        try (Connection connection = database.getConnection();
                Statement sql = connection.createStatement()) {
            connection.setAutoCommit(false);
            try {
                trim(new Partitions(sql), Instant.now());
                connection.commit();
            } catch (SQLException failure) {
                connection.rollback();
                throw failure;
            }
            return new JobOutcome.Repeat(PERIOD);
        } catch (SQLException failure) {
            String reason = LogText.of(failure.getMessage());
            if (job.failures() == 0 && !LOCK_NOT_AVAILABLE.equals(failure.getSQLState())) {
                LOG.warnf("Cannot trim the decision log: %s", reason);
            }
            return new JobOutcome.Retry(reason, PERIOD);
        }
    }

    private void trim(Partitions partitions, Instant now) throws SQLException {
        List<Partition> all = partitions.list();
        if (!isComplete(all.getLast(), partitions, now) && surplus(all, now).isEmpty()) {
            return;
        }
        // Writers queue behind this lock, so only a log that is far too large outwaits a long search.
        boolean urgent = bytes(all) - maxBytes > maxBytes / SLICES;
        partitions.lock(urgent ? DecisionRecords.QUERY_TIMEOUT.plus(LOCK_PATIENCE) : LOCK_PATIENCE);
        Partition newest = partitions.list().getLast();
        if (isComplete(newest, partitions, now)) {
            partitions.seal(newest);
        }
        List<Partition> surplus = surplus(partitions.list(), now);
        if (!surplus.isEmpty()) {
            partitions.discard(surplus);
        }
    }

    private boolean isComplete(Partition newest, Partitions partitions, Instant now) throws SQLException {
        Optional<Instant> first = partitions.firstTimeIn(newest);
        return first.isPresent()
                && (newest.bytes() >= Math.min(maxBytes / SLICES, MAX_PARTITION_BYTES)
                        || first.get().isBefore(now.minus(maxAge.dividedBy(SLICES))));
    }

    /** The oldest partitions that have to go, or none if that would free nothing. */
    private List<Partition> surplus(List<Partition> all, Instant now) {
        long excess = bytes(all) - maxBytes;
        List<Partition> surplus = new ArrayList<>();
        for (Partition partition : all) {
            Instant end = partition.end();
            if (end == null || (excess <= 0 && end.isAfter(now.minus(maxAge)) && !partition.isEmpty())) {
                break;
            }
            surplus.add(partition);
            excess -= partition.bytes();
        }
        return surplus.stream().allMatch(Partition::isEmpty) ? List.of() : surplus;
    }

    private static long bytes(List<Partition> partitions) {
        return partitions.stream().mapToLong(Partition::bytes).sum();
    }
}
