package io.regolith.notify;

import io.regolith.catalog.Actor;
import io.regolith.catalog.AuditEvent;
import io.regolith.catalog.AuditTrail;
import io.regolith.catalog.PolicyId;
import io.regolith.catalog.Transactions;
import io.regolith.outbound.Urls;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.security.SecureRandom;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/** The stored webhooks. Every method blocks, and throws what {@link Transactions} throws if the database fails. */
@Singleton
public final class Subscriptions {
    /** Each change writes a job for each subscription while it holds up all other writers. */
    public static final int MAX_PER_POLICY = 1000;

    private static final int ID_BYTES = 12;

    private final EntityManager database;
    private final AuditTrail audit;
    private final SecureRandom random = new SecureRandom();

    Subscriptions(EntityManager database, AuditTrail audit) {
        this.database = database;
        this.audit = audit;
    }

    /** What a request to subscribe came to. */
    public sealed interface Result {}

    public record Added(Subscription subscription) implements Result {}

    public record Duplicate() implements Result {}

    public record TooMany() implements Result {}

    public Result add(PolicyId policy, String webhookUrl, String subscriber, Actor actor) {
        return Transactions.call(() -> {
            // Two requests must not both pass the checks.
            database.createNativeQuery("SELECT 1 FROM pg_advisory_xact_lock(hashtextextended(?1, 0))")
                    .setParameter(1, "regolith subscriptions " + policy)
                    .getSingleResult();
            if (find(policy, webhookUrl, subscriber).isPresent()) {
                return new Duplicate();
            }
            if (SubscriptionRow.count("policy", policy.toString()) >= MAX_PER_POLICY) {
                return new TooMany();
            }
            var row = new SubscriptionRow();
            row.id = newId();
            row.policy = policy.toString();
            row.webhookUrl = webhookUrl;
            row.subscriber = subscriber;
            row.createdAt = Instant.now().truncatedTo(ChronoUnit.MILLIS);
            row.persist();
            audit.record(event(actor, AuditEvent.Action.SUBSCRIBE, row.describe()));
            return new Added(row.describe());
        });
    }

    public Optional<Subscription> find(PolicyId policy, String webhookUrl, String subscriber) {
        return select("policy = ?1 and webhookUrl = ?2 and subscriber = ?3", policy.toString(), webhookUrl, subscriber)
                .stream()
                .findFirst();
    }

    /** Oldest first. */
    public List<Subscription> of(PolicyId policy) {
        return select("policy = ?1 order by createdAt, id", policy.toString());
    }

    /** Notifications that still wait for this webhook are dropped with it. */
    public void remove(Subscription subscription, Actor actor) {
        Transactions.run(() -> {
            if (SubscriptionRow.delete("id", subscription.id()) > 0) {
                audit.record(event(actor, AuditEvent.Action.UNSUBSCRIBE, subscription));
            }
        });
    }

    Optional<Subscription> withId(String id) {
        return select("id", id).stream().findFirst();
    }

    /** One array parameter, since a release can change more policies than a statement has parameters. */
    List<Subscription> ofAny(Collection<PolicyId> policies) {
        List<?> rows = database.createNativeQuery(
                        "SELECT * FROM subscription WHERE policy = ANY (?1)", SubscriptionRow.class)
                .setParameter(1, policies.stream().map(PolicyId::toString).toArray(String[]::new))
                .getResultList();
        return rows.stream().map(row -> ((SubscriptionRow) row).describe()).toList();
    }

    void recordDelivery(Subscription subscription) {
        Transactions.run(() -> SubscriptionRow.update(
                "deliveredAt = ?1, lastError = null where id = ?2", Instant.now(), subscription.id()));
    }

    void recordFailure(Subscription subscription, String reason) {
        Transactions.run(() -> SubscriptionRow.update("lastError = ?1 where id = ?2", reason, subscription.id()));
    }

    private static List<Subscription> select(String condition, Object... parameters) {
        return Transactions.call(() -> SubscriptionRow.<SubscriptionRow>list(condition, parameters).stream()
                .map(SubscriptionRow::describe)
                .toList());
    }

    private static AuditEvent event(Actor actor, AuditEvent.Action action, Subscription subscription) {
        return AuditEvent.of(actor, action, subscription.policy())
                .with("subscription", subscription.id())
                .with("subscriber", subscription.subscriber())
                .with("server", Urls.origin(subscription.webhookUrl()));
    }

    private String newId() {
        byte[] id = new byte[ID_BYTES];
        random.nextBytes(id);
        return HexFormat.of().formatHex(id);
    }
}
