package io.regolith.api;

import io.regolith.http.PolicyParams;
import io.regolith.http.Problem;
import io.regolith.http.Requesters;
import io.regolith.notify.Subscription;
import io.regolith.notify.Subscriptions;
import io.regolith.outbound.Urls;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** The operator's view of a policy's webhooks. */
@Path("/api/v1/policies/" + PolicyParams.TEMPLATE + "/subscriptions")
@Tag(name = "Policies")
public final class SubscriptionsResource {
    private final Subscriptions subscriptions;

    SubscriptionsResource(Subscriptions subscriptions) {
        this.subscriptions = subscriptions;
    }

    @GET
    @Operation(summary = "List a policy's webhooks, and how their deliveries go")
    public SubscriptionsView list(@BeanParam PolicyParams policy) {
        return new SubscriptionsView(
                of(policy).stream().map(SubscriptionView::of).toList());
    }

    @DELETE
    @Path("{id}")
    @Operation(summary = "Remove a webhook")
    public void remove(@BeanParam PolicyParams policy, @RestPath String id, @Context RoutingContext exchange) {
        subscriptions.remove(
                of(policy).stream()
                        .filter(subscription -> subscription.id().equals(id))
                        .findFirst()
                        .orElseThrow(
                                () -> new Problem(404, "unknown_subscription", "the policy has no such subscription")),
                Requesters.actor(exchange));
    }

    private List<Subscription> of(PolicyParams policy) {
        return policy.id().map(subscriptions::of).orElse(List.of());
    }

    record SubscriptionsView(List<SubscriptionView> subscriptions) {}

    record SubscriptionView(
            String id,
            String subscriber,
            String server,
            Instant createdAt,
            @Nullable Instant deliveredAt,
            @Nullable String lastError) {

        static SubscriptionView of(Subscription subscription) {
            return new SubscriptionView(
                    subscription.id(),
                    subscription.subscriber(),
                    Urls.origin(subscription.webhookUrl()),
                    subscription.createdAt(),
                    subscription.deliveredAt(),
                    subscription.lastError());
        }
    }
}
