package io.regolith.jobs;

import jakarta.inject.Singleton;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * Puts jobs into the queue. Call it inside the transaction that makes the job necessary: the job then exists exactly
 * if that commits. Every method blocks, and throws {@link jakarta.persistence.PersistenceException} if the database
 * fails.
 */
@Singleton
public final class JobQueue {
    private final JobTable table;
    private final Doorbell doorbell;
    private final TransactionSynchronizationRegistry transaction;

    JobQueue(JobTable table, Doorbell doorbell, TransactionSynchronizationRegistry transaction) {
        this.table = table;
        this.doorbell = doorbell;
        this.transaction = transaction;
    }

    /**
     * A job that runs until it is {@linkplain JobOutcome.Done done}.
     *
     * @param lane names the receiver. A replica runs one job of a lane at a time, so a slow one holds up only its own
     */
    public record OneOff(String lane, String payload) {}

    public void enqueue(String kind, List<OneOff> jobs) {
        if (!jobs.isEmpty()) {
            table.insert(kind, jobs);
            ringOnCommit();
        }
    }

    /**
     * Creates or replaces the recurring job of this kind and key, and makes it due now. A run that is in progress ends
     * first, and its outcome is ignored.
     */
    public void schedule(String kind, String key, String payload) {
        schedule(kind, key, payload, Duration.ZERO);
    }

    /** As {@link #schedule(String, String, String)}, but the first run is due after a delay. */
    public void schedule(String kind, String key, String payload, Duration delay) {
        table.upsert(kind, key, payload, delay);
        ringOnCommit();
    }

    /** Removes a recurring job, if there is one. A run that is in progress is not stopped. */
    public void cancel(String kind, String key) {
        table.deleteByKey(kind, key);
    }

    public Optional<JobStatus> status(String kind, String key) {
        return table.status(kind, key);
    }

    /** One for each kind that has any job. */
    public List<Backlog> backlogs() {
        return table.backlogs();
    }

    private void ringOnCommit() {
        transaction.registerInterposedSynchronization(new Synchronization() {
            @Override
            public void beforeCompletion() {}

            @Override
            public void afterCompletion(int status) {
                if (status == Status.STATUS_COMMITTED) {
                    doorbell.ring();
                }
            }
        });
    }
}
