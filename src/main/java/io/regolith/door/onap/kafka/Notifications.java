package io.regolith.door.onap.kafka;

import io.regolith.catalog.LogText;
import io.regolith.door.onap.deploy.Outcomes;
import io.regolith.door.onap.deploy.PolicyStatus;
import io.regolith.jobs.Job;
import io.regolith.jobs.JobHandler;
import io.regolith.jobs.JobOutcome;
import io.regolith.jobs.JobQueue;
import io.regolith.settings.Settings;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jboss.logging.Logger;

/** Publishes how each deployment and undeployment went. A job's payload is the message, which is never given up. */
@Singleton
final class Notifications implements JobHandler {
    private static final Logger LOG = Logger.getLogger(Notifications.class);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(10);

    private final JobQueue jobs;
    private final Optional<Broker> broker;
    private final String topic;

    Notifications(JobQueue jobs, Settings settings) {
        this.jobs = jobs;
        this.broker = Broker.of(settings);
        this.topic = settings.get(KafkaSettings.NOTIFICATION_TOPIC);
    }

    void enqueue(@Observes Outcomes outcomes) {
        if (broker.isPresent()) {
            RegoObject message = RegoObject.builder()
                    .put("deployed-policies", counts(outcomes, true))
                    .put("undeployed-policies", counts(outcomes, false))
                    .build();
            jobs.enqueue(kind(), List.of(new JobQueue.OneOff("", JsonWriter.PLAIN.toText(message))));
        }
    }

    @Override
    public String kind() {
        return "onap_notification";
    }

    @Override
    public int concurrency() {
        return broker.isPresent() ? 1 : 0;
    }

    /** Deployments are too rare to keep a connection open for. */
    @Override
    public JobOutcome run(Job job) {
        try (var writer = new TopicWriter(broker.orElseThrow(), topic)) {
            writer.write(job.payload());
            return JobOutcome.DONE;
        } catch (IOException failure) {
            String reason = LogText.of(failure.getMessage());
            if (job.failures() == 0) {
                LOG.warnf("ONAP: cannot publish a notification, and will keep trying: %s", reason);
            }
            return JobOutcome.Retry.backingOff(job, reason, LONGEST_PAUSE);
        }
    }

    private static RegoArray counts(Outcomes outcomes, boolean deploy) {
        return RegoArray.copyOf(outcomes.statuses().stream()
                .filter(status -> status.deploy() == deploy)
                .map(PolicyStatus::counts)
                .toList());
    }
}
