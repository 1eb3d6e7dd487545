package io.regolith.notify;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import io.regolith.catalog.PolicyId;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A row of {@code subscription}. */
@Entity
@Table(name = "subscription")
@SuppressWarnings("NullAway.Init") // Hibernate fills the fields.
class SubscriptionRow extends PanacheEntityBase {
    @Id
    String id;

    String policy;

    @Column(name = "webhook_url")
    String webhookUrl;

    String subscriber;

    @Column(name = "created_at")
    Instant createdAt;

    @Column(name = "delivered_at")
    @Nullable
    Instant deliveredAt;

    @Column(name = "last_error")
    @Nullable
    String lastError;

    Subscription describe() {
        return new Subscription(id, PolicyId.parse(policy), webhookUrl, subscriber, createdAt, deliveredAt, lastError);
    }
}
