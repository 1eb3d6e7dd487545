package io.regolith.notify;

import io.regolith.catalog.ServedChanges;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;

/** Queues the notifications of a change in the change's own transaction, so that there is one for each and no more. */
@Singleton
final class Notifier {
    private final WebhookChannel webhooks;
    private final NatsChannel nats;

    Notifier(WebhookChannel webhooks, NatsChannel nats) {
        this.webhooks = webhooks;
        this.nats = nats;
    }

    void enqueue(@Observes ServedChanges served) {
        List<Change> changes = served.policies().stream().map(Change::now).toList();
        webhooks.enqueue(changes);
        nats.enqueue(changes);
    }
}
