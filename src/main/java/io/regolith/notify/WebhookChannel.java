package io.regolith.notify;

import static java.util.stream.Collectors.toMap;

import io.regolith.catalog.CatalogUnavailableException;
import io.regolith.catalog.Content;
import io.regolith.catalog.LogText;
import io.regolith.catalog.PolicyId;
import io.regolith.jobs.Job;
import io.regolith.jobs.JobHandler;
import io.regolith.jobs.JobOutcome;
import io.regolith.jobs.JobQueue;
import io.regolith.outbound.OutboundClient;
import io.regolith.outbound.OutboundException;
import io.regolith.outbound.OutboundRequest;
import io.regolith.outbound.OutboundResponse;
import io.regolith.outbound.UrlOrigin;
import io.regolith.settings.Settings;
import io.regolith.value.JsonWriter;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jboss.logging.Logger;

/** Calls the subscribed webhooks, behind the egress guard. A job's payload is {@code <subscription id> <change id>}. */
@Singleton
final class WebhookChannel implements JobHandler {
    private static final Logger LOG = Logger.getLogger(WebhookChannel.class);
    private static final int CONCURRENCY = 64;
    private static final int MAX_RESPONSE_BYTES = 1 << 20;
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(5);

    private final Subscriptions subscriptions;
    private final JobQueue jobs;
    private final Provider<OutboundClient> client;
    private final Duration timeout;
    private final Duration retryFor;

    WebhookChannel(Subscriptions subscriptions, JobQueue jobs, Provider<OutboundClient> client, Settings settings) {
        this.subscriptions = subscriptions;
        this.jobs = jobs;
        this.client = client;
        this.timeout = settings.get(NotifySettings.WEBHOOK_TIMEOUT);
        this.retryFor = settings.get(NotifySettings.WEBHOOK_RETRY_FOR);
    }

    @Override
    public String kind() {
        return "webhook";
    }

    @Override
    public int concurrency() {
        return CONCURRENCY;
    }

    void enqueue(List<Change> changes) {
        Map<PolicyId, UUID> changeIds = changes.stream().collect(toMap(Change::policy, Change::id));
        jobs.enqueue(
                kind(),
                subscriptions.ofAny(changeIds.keySet()).stream()
                        .map(subscription -> new JobQueue.OneOff(
                                Content.of(subscription.webhookUrl()).digest(),
                                subscription.id() + " " + changeIds.get(subscription.policy())))
                        .toList());
    }

    @Override
    public JobOutcome run(Job job) {
        String[] ids = job.payload().split(" ", 2);
        return subscriptions
                .withId(ids[0])
                .map(subscription -> deliver(job, subscription, ids[1]))
                .orElse(JobOutcome.DONE);
    }

    private JobOutcome deliver(Job job, Subscription subscription, String changeId) {
        try {
            OutboundResponse response = client.get().send(request(subscription, changeId));
            return response.isSuccess()
                    ? delivered(subscription)
                    : retry(job, subscription, "the webhook answered with the status " + response.status());
        } catch (OutboundException failure) {
            String reason = LogText.of(failure.getMessage());
            return switch (failure.reason()) {
                case INVALID, REFUSED, LIMIT -> giveUp(subscription, reason);
                case TIMEOUT, NETWORK, BODY_TIMEOUT, BODY_BROKEN -> retry(job, subscription, reason);
            };
        }
    }

    /** Most redirects would turn the POST into a GET without a body, whose 200 would pass for a delivery. */
    private OutboundRequest request(Subscription subscription, String changeId) {
        return OutboundRequest.builder(UrlOrigin.USER, "POST", subscription.webhookUrl())
                .header("Content-Type", "application/json")
                .header("Regolith-Change-Id", changeId)
                .body(JsonWriter.PLAIN.toBytes(Change.describe(subscription.policy())))
                .followRedirects(false)
                .timeout(timeout)
                .maxResponseBytes(MAX_RESPONSE_BYTES)
                .build();
    }

    private JobOutcome delivered(Subscription subscription) {
        try {
            subscriptions.recordDelivery(subscription);
        } catch (CatalogUnavailableException _) {
            // The time of a delivery is not worth making the delivery twice.
        }
        return JobOutcome.DONE;
    }

    private JobOutcome retry(Job job, Subscription subscription, String reason) {
        if (job.age().compareTo(retryFor) >= 0) {
            return giveUp(subscription, reason);
        }
        if (!reason.equals(subscription.lastError())) {
            report("Cannot yet notify", subscription, reason);
        }
        return JobOutcome.Retry.backingOff(job, reason, LONGEST_PAUSE);
    }

    private JobOutcome giveUp(Subscription subscription, String reason) {
        report("Gave up notifying", subscription, reason);
        return JobOutcome.DONE;
    }

    private void report(String verdict, Subscription subscription, String reason) {
        LOG.warnf(
                "%s %s of a change to %s: %s",
                verdict, LogText.of(subscription.subscriber()), subscription.policy(), reason);
        subscriptions.recordFailure(subscription, reason);
    }
}
