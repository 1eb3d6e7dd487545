package io.regolith.jobs;

import static java.util.stream.Collectors.toUnmodifiableMap;

import io.quarkus.arc.All;
import io.quarkus.runtime.ShutdownEvent;
import io.regolith.settings.Settings;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.persistence.PersistenceException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jboss.logging.Logger;

/** This replica's share of the queue's work: one thread claims jobs and renews their leases, virtual ones run them. */
@Singleton
public final class JobRunner {
    private static final Logger LOG = Logger.getLogger(JobRunner.class);

    /** What this replica enqueues starts at once. Polling finds what others enqueued, and what has become due. */
    private static final Duration POLL_INTERVAL = Duration.ofMillis(500);

    /** However many jobs wait for a receiver that is down, it gets one try in this time. */
    private static final Duration REST_AFTER_FAILURE = Duration.ofSeconds(1);

    private static final Duration LONGEST_PAUSE_AFTER_EXCEPTION = Duration.ofMinutes(1);
    private static final Duration TRIM_INTERVAL = Duration.ofMinutes(1);
    private static final Duration GRACE_AT_STOP = Duration.ofSeconds(2);

    private final JobTable table;
    private final Doorbell doorbell;
    private final Map<String, JobHandler> handlers;
    private final Duration lease;
    private final int maxBacklog;

    private final Map<Claim, Thread> running = new ConcurrentHashMap<>();
    private final Set<String> closedLanes = ConcurrentHashMap.newKeySet();
    private final Thread dispatcher = Thread.ofPlatform().name("jobs").daemon().unstarted(this::dispatch);
    private volatile boolean stopping;

    private Instant nextRenewal = Instant.MIN;
    private Instant nextTrim = Instant.MIN;
    private boolean failing;

    JobRunner(JobTable table, Doorbell doorbell, @All List<JobHandler> handlers, Settings settings) {
        this.table = table;
        this.doorbell = doorbell;
        this.handlers = handlers.stream().collect(toUnmodifiableMap(JobHandler::kind, handler -> handler));
        this.lease = settings.get(JobSettings.LEASE);
        this.maxBacklog = settings.get(JobSettings.MAX_BACKLOG);
    }

    /** For a process that serves. One that only writes and exits leaves its jobs to those that do. */
    public void start() {
        dispatcher.start();
    }

    /** Lets short jobs end, and hands the rest back so that no other replica has to wait for their leases. */
    void stop(@Observes ShutdownEvent event) throws InterruptedException {
        stopping = true;
        doorbell.ring();
        Instant deadline = Instant.now().plus(GRACE_AT_STOP);
        dispatcher.join(GRACE_AT_STOP.toMillis());
        for (Map.Entry<Claim, Thread> run : running.entrySet()) {
            if (!run.getValue().join(Duration.between(Instant.now(), deadline))) {
                try {
                    table.release(run.getKey());
                } catch (PersistenceException _) {
                    return; // The leases run out by themselves.
                }
            }
        }
    }

    private void dispatch() {
        try {
            while (!stopping) {
                takeTurn();
                doorbell.await(POLL_INTERVAL);
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    private void takeTurn() {
        try {
            do {
                keepHouse();
            } while (!stopping && startNext());
            failing = false;
        } catch (RuntimeException failure) {
            if (!failing && !stopping) {
                LOG.warnf("Background jobs wait until the database is back: %s", failure.getMessage());
            }
            failing = true;
        }
    }

    private void keepHouse() {
        Instant now = Instant.now();
        if (now.isAfter(nextRenewal) && !running.isEmpty()) {
            table.renew(List.copyOf(running.keySet()), lease);
            nextRenewal = now.plus(lease.dividedBy(3));
        }
        if (now.isAfter(nextTrim)) {
            int dropped = table.trim(maxBacklog);
            if (dropped > 0) {
                LOG.warnf("Dropped the %d oldest jobs of receivers that are over %s", dropped, JobSettings.MAX_BACKLOG);
            }
            nextTrim = now.plus(TRIM_INTERVAL);
        }
    }

    private boolean startNext() {
        List<String> kinds = handlers.values().stream()
                .filter(this::hasRoom)
                .map(JobHandler::kind)
                .toList();
        Optional<Claim> next = table.claim(kinds, closedLanes, lease);
        next.ifPresent(claim -> {
            Thread worker = Thread.ofVirtual().name("job-" + claim.kind()).unstarted(() -> work(claim));
            closedLanes.add(claim.lane());
            running.put(claim, worker);
            worker.start();
        });
        return next.isPresent();
    }

    private boolean hasRoom(JobHandler handler) {
        long busy = running.keySet().stream()
                .filter(claim -> claim.kind().equals(handler.kind()))
                .count();
        return busy < handler.concurrency();
    }

    private void work(Claim claim) {
        try {
            JobOutcome outcome = run(claim);
            settle(claim, outcome);
            if (outcome instanceof JobOutcome.Retry) {
                running.remove(claim);
                doorbell.ring();
                Thread.sleep(REST_AFTER_FAILURE);
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        } finally {
            running.remove(claim);
            closedLanes.remove(claim.lane());
            doorbell.ring();
        }
    }

    private JobOutcome run(Claim claim) {
        try {
            return Objects.requireNonNull(handlers.get(claim.kind())).run(claim.job());
        } catch (RuntimeException failure) {
            if (claim.job().failures() == 0 && !stopping) {
                LOG.warnf(failure, "A job of the kind %s failed, and will be tried again", claim.kind());
            }
            return JobOutcome.Retry.backingOff(
                    claim.job(), "an internal error; see the service's log", LONGEST_PAUSE_AFTER_EXCEPTION);
        }
    }

    /** Waits out a database outage, because an outcome that is forgotten means work that is done twice. */
    private void settle(Claim claim, JobOutcome outcome) throws InterruptedException {
        do {
            try {
                table.settle(claim, outcome);
                return;
            } catch (PersistenceException _) {
                Thread.sleep(POLL_INTERVAL);
            }
        } while (!stopping);
    }
}
