package io.regolith.door.github.app;

import io.regolith.catalog.Transactions;
import io.regolith.door.github.GitHubSettings;
import io.regolith.http.JsonBodies;
import io.regolith.http.Problem;
import io.regolith.jobs.JobQueue;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Takes webhooks into the durable queue. GitHub never tries again by itself, so nothing here waits for its API. */
@Singleton
public final class Inbox {
    private static final Pattern DELIVERY_ID = Pattern.compile("[\\w.:-]{1,100}");

    /** How a delivery begins if the webhook's content type is a form. */
    private static final byte[] FORM = "payload=".getBytes(StandardCharsets.US_ASCII);

    private final App app;
    private final Deliveries deliveries;
    private final JobQueue jobs;
    private final JsonBodies json;

    /** What became of a webhook. */
    public enum Receipt {
        QUEUED,
        /** It is in progress or has had its verdict. */
        DUPLICATE,
        IGNORED
    }

    Inbox(App app, Deliveries deliveries, JobQueue jobs, JsonBodies json) {
        this.app = app;
        this.deliveries = deliveries;
        this.jobs = jobs;
        this.json = json;
    }

    /** Blocks. {@code headers} gives the empty string for one that is absent. */
    public Receipt receive(String event, UnaryOperator<String> headers, byte[] body) {
        requireProof(headers, body);
        if (body.length >= FORM.length && Arrays.equals(body, 0, FORM.length, FORM, 0, FORM.length)) {
            throw new Problem(415, "unsupported_media_type", "set the webhook's content type to application/json");
        }
        return new Payload(json.parse(body), app.apiUrl())
                .read(event, deliveryId(headers), id -> isId(id) ? deliveries.subjectOf(id) : Optional.empty())
                .map(this::queue)
                .orElse(Receipt.IGNORED);
    }

    private void requireProof(UnaryOperator<String> headers, byte[] body) {
        boolean authentic = app.webhook()
                .orElseThrow(
                        () -> unproven("no webhook is accepted until " + GitHubSettings.WEBHOOK_SECRET + " is set"))
                .isAuthentic(headers, body, Instant.now());
        if (!authentic) {
            throw unproven("X-Hub-Signature-256 is missing or wrong; check the App's webhook secret");
        }
    }

    private Receipt queue(Delivery delivery) {
        if (!app.canCallGitHub()) {
            throw new Problem(
                    503,
                    "app_not_configured",
                    "no verdict can be posted until %s and %s are set"
                            .formatted(GitHubSettings.APP_ID, GitHubSettings.PRIVATE_KEY_FILE));
        }
        return Transactions.call(() -> {
            if (!deliveries.open(delivery)) {
                return Receipt.DUPLICATE;
            }
            jobs.enqueue(DeliveryJob.KIND, List.of(new JobQueue.OneOff(delivery.repositoryKey(), delivery.id())));
            return Receipt.QUEUED;
        });
    }

    private static String deliveryId(UnaryOperator<String> headers) {
        String id = headers.apply("X-GitHub-Delivery");
        if (!id.isEmpty() && !isId(id)) {
            throw new Problem(400, "invalid_delivery", "X-GitHub-Delivery must be a GUID");
        }
        return id.isEmpty() ? UUID.randomUUID().toString() : id;
    }

    private static boolean isId(String text) {
        return DELIVERY_ID.matcher(text).matches();
    }

    private static Problem unproven(String detail) {
        return new Problem(401, "invalid_signature", detail);
    }
}
