package io.regolith.door.github.app;

import io.regolith.catalog.AdvisoryLocks;
import io.regolith.catalog.LogText;
import io.regolith.catalog.Transactions;
import io.regolith.decision.log.DecisionRecords;
import io.regolith.door.github.app.Deliveries.Open;
import io.regolith.door.github.app.Deliveries.State;
import io.regolith.door.github.app.Delivery.Deployment;
import io.regolith.door.github.app.Delivery.PullRequest;
import io.regolith.door.github.client.GitHubException;
import io.regolith.jobs.Job;
import io.regolith.jobs.JobHandler;
import io.regolith.jobs.JobOutcome;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.jboss.logging.Logger;

/**
 * Takes a delivery from the queue to one verdict on GitHub. The job's payload is the delivery's id. A repository's
 * deliveries take turns on all replicas together, which keeps its daily counts exact and its verdicts in order.
 */
@Singleton
final class DeliveryJob implements JobHandler {
    static final String KIND = "github";

    private static final Logger LOG = Logger.getLogger(DeliveryJob.class);

    /** Each holds a connection for its lock. */
    private static final int CONCURRENCY = 4;

    private static final Duration LONGEST_BACKOFF = Duration.ofMinutes(1);
    private static final Duration POST_FOR = Duration.ofDays(1);

    private final App app;
    private final Deliveries deliveries;
    private final DailyCount count;
    private final Provider<Judge> judge;
    private final AdvisoryLocks locks;
    private final DecisionRecords records;

    DeliveryJob(
            App app,
            Deliveries deliveries,
            DailyCount count,
            Provider<Judge> judge,
            AdvisoryLocks locks,
            DecisionRecords records) {
        this.app = app;
        this.deliveries = deliveries;
        this.count = count;
        this.judge = judge;
        this.locks = locks;
        this.records = records;
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public int concurrency() {
        return app.canCallGitHub() ? CONCURRENCY : 0;
    }

    @Override
    public JobOutcome run(Job job) {
        return deliveries
                .findOpen(job.payload())
                .map(open -> locks.holding(KIND + " " + open.delivery().repositoryKey(), () -> runInTurn(job)))
                .orElse(JobOutcome.DONE);
    }

    /** Reads the delivery again, since the replica that had the turn before may have been working on it. */
    private JobOutcome runInTurn(Job job) {
        return switch (deliveries.findOpen(job.payload()).orElse(null)) {
            case null -> JobOutcome.DONE;
            case Open(Delivery delivery, Ruling ruling) ->
                ruling == null ? begin(job, delivery) : resume(job, delivery, ruling);
        };
    }

    private JobOutcome begin(Job job, Delivery delivery) {
        Ruling ruling;
        try {
            ruling = judge.get().rule(delivery, job.failures());
        } catch (Judge.Postponed postponed) {
            return retry(job, delivery, postponed, postponed.pause());
        }
        store(delivery, ruling);
        return post(job, delivery, () -> new Poster(app, delivery).post(ruling));
    }

    /** GitHub shows a commit's newest check run, so a pass that was held up must not follow a later failure. */
    private JobOutcome resume(Job job, Delivery delivery, Ruling ruling) {
        if (delivery.subject() instanceof PullRequest && deliveries.hasLaterCheck(delivery)) {
            deliveries.record(delivery, State.SUPERSEDED, 0);
            return JobOutcome.DONE;
        }
        return post(job, delivery, () -> new Poster(app, delivery).postUnlessThere(ruling));
    }

    private void store(Delivery delivery, Ruling ruling) {
        // The search waits for the log's buffer, so that a crash does not lose the record of what GitHub is told.
        Optional.ofNullable(ruling.verdict().auditId()).ifPresent(records::find);
        Transactions.run(() -> {
            deliveries.store(delivery, ruling);
            if (delivery.subject() instanceof Deployment deployment
                    && ruling.verdict().allows()) {
                count.add(delivery, deployment);
            }
        });
    }

    private JobOutcome post(Job job, Delivery delivery, Supplier<Integer> post) {
        try {
            deliveries.record(delivery, State.POSTED, post.get());
        } catch (GitHubException failure) {
            if (failure.kind() != GitHubException.Kind.LASTING && job.age().compareTo(POST_FOR) < 0) {
                deliveries.record(delivery, State.OPEN, failure.status());
                return retry(job, delivery, failure, failure.pause());
            }
            deliveries.record(delivery, State.FAILED, failure.status());
            report("Gave up posting the verdict on", delivery, failure);
        }
        return JobOutcome.DONE;
    }

    private static JobOutcome retry(Job job, Delivery delivery, Exception cause, Duration demandedPause) {
        if (job.failures() == 0) {
            report("Cannot yet answer", delivery, cause);
        }
        String reason = LogText.of(cause.getMessage());
        return demandedPause.isZero()
                ? JobOutcome.Retry.backingOff(job, reason, LONGEST_BACKOFF)
                : new JobOutcome.Retry(reason, demandedPause);
    }

    private static void report(String what, Delivery delivery, Exception cause) {
        LOG.warnf(
                "%s GitHub's delivery %s for %s: %s",
                what, delivery.id(), delivery.repository(), LogText.of(cause.getMessage()));
    }
}
