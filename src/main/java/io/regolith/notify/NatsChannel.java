package io.regolith.notify;

import io.quarkus.runtime.ShutdownEvent;
import io.regolith.catalog.LogText;
import io.regolith.catalog.Transactions;
import io.regolith.jobs.Job;
import io.regolith.jobs.JobHandler;
import io.regolith.jobs.JobOutcome;
import io.regolith.jobs.JobQueue;
import io.regolith.settings.Settings;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jboss.logging.Logger;

/** Publishes every change to NATS, if that is configured. A job's payload is the event, which is never given up. */
@Singleton
public final class NatsChannel implements JobHandler {
    private static final Logger LOG = Logger.getLogger(NatsChannel.class);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(4);

    private final JobQueue jobs;
    private final EntityManager database;
    private final Optional<NatsPublisher> publisher;

    private volatile boolean failing;

    NatsChannel(JobQueue jobs, EntityManager database, Settings settings) {
        this.jobs = jobs;
        this.database = database;
        this.publisher = settings.get(NotifySettings.NATS_URL)
                .map(servers -> new NatsPublisher(servers, settings.get(NotifySettings.NATS_SUBJECT)));
    }

    /** For a process that serves: tells writers that lack its settings whether to queue events. */
    public void declare() {
        Transactions.run(() -> database.createNativeQuery("UPDATE nats_channel SET in_use = ?1")
                .setParameter(1, publisher.isPresent())
                .executeUpdate());
    }

    @Override
    public String kind() {
        return "nats";
    }

    @Override
    public int concurrency() {
        return publisher.isPresent() ? 1 : 0;
    }

    void enqueue(List<Change> changes) {
        if (publisher.isPresent() || isDeclared()) {
            jobs.enqueue(
                    kind(),
                    changes.stream()
                            .map(change -> new JobQueue.OneOff("", change.cloudEvent()))
                            .toList());
        }
    }

    @Override
    public JobOutcome run(Job job) {
        try {
            publisher.orElseThrow().publish(job.payload());
        } catch (IOException failure) {
            String reason = LogText.of(failure.getMessage());
            if (!failing) {
                LOG.warnf("Cannot publish to NATS; notifications are kept until that works: %s", reason);
            }
            failing = true;
            return JobOutcome.Retry.backingOff(job, reason, LONGEST_PAUSE);
        }
        if (failing) {
            LOG.info("NATS takes notifications again");
        }
        failing = false;
        return JobOutcome.DONE;
    }

    void stop(@Observes ShutdownEvent event) {
        publisher.ifPresent(NatsPublisher::disconnect);
    }

    private boolean isDeclared() {
        return (Boolean)
                database.createNativeQuery("SELECT in_use FROM nats_channel").getSingleResult();
    }
}
