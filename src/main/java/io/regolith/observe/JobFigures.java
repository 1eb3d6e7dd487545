package io.regolith.observe;

import io.regolith.jobs.Backlog;
import io.regolith.jobs.JobQueue;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Reports the job queue, which only the database knows. If that is down or slow, the scrape goes without. */
@Singleton
final class JobFigures implements Measured {
    private static final Duration PATIENCE = Duration.ofSeconds(1);

    private final JobQueue jobs;

    private CompletableFuture<List<Backlog>> query = CompletableFuture.completedFuture(List.of());

    JobFigures(JobQueue jobs) {
        this.jobs = jobs;
    }

    @Override
    public void report(Scrape scrape) {
        Scrape.Metric waiting =
                scrape.gauge("jobs_backlog", "Jobs of all replicas that are owed, running ones included");
        Scrape.Metric failing = scrape.gauge("jobs_failing", "Jobs whose last run failed");
        Scrape.Metric overdue = scrape.gauge("jobs_overdue_seconds", "How long the longest-waiting job has been due");
        Optional<List<Backlog>> backlogs = sharedQuery()
                .thenApply(Optional::of)
                .exceptionally(_ -> Optional.empty())
                .completeOnTimeout(Optional.empty(), PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                .join();
        scrape.gauge("database_up", "1 if the database answered this scrape within a second")
                .add(backlogs.isPresent() ? 1 : 0);
        for (Backlog backlog : backlogs.orElse(List.of())) {
            waiting.add((double) backlog.owed(), "kind", backlog.kind());
            failing.add((double) backlog.failing(), "kind", backlog.kind());
            overdue.add((double) backlog.overdue().toSeconds(), "kind", backlog.kind());
        }
    }

    /** A query that hangs is not joined by a new one on each scrape. */
    private synchronized CompletableFuture<List<Backlog>> sharedQuery() {
        if (query.isDone()) {
            query = CompletableFuture.supplyAsync(jobs::backlogs, Thread::startVirtualThread);
        }
        return query;
    }
}
