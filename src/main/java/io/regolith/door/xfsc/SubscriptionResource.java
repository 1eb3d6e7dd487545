package io.regolith.door.xfsc;

import io.regolith.catalog.LiveSnapshot;
import io.regolith.catalog.PolicyId;
import io.regolith.catalog.ServedPolicy;
import io.regolith.http.JsonBodies;
import io.regolith.http.PolicyParams;
import io.regolith.http.Problem;
import io.regolith.http.Requesters;
import io.regolith.notify.Subscription;
import io.regolith.notify.Subscriptions;
import io.regolith.value.RegoObject;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** Adds and removes the webhooks that are called when a policy changes. */
@Path("/policy/" + PolicyParams.TEMPLATE + "/notifychange")
@Tag(name = "XFSC")
@APIResponse(responseCode = "200", description = "The subscription")
@APIResponse(responseCode = "400", description = "A field is missing or invalid")
public final class SubscriptionResource {
    private final JsonBodies json;
    private final LiveSnapshot snapshot;
    private final Subscriptions subscriptions;

    SubscriptionResource(JsonBodies json, LiveSnapshot snapshot, Subscriptions subscriptions) {
        this.json = json;
        this.snapshot = snapshot;
        this.subscriptions = subscriptions;
    }

    @POST
    @Operation(summary = "Subscribe a webhook to a policy's changes")
    @RequestBody(content = @Content(mediaType = "application/json", schema = @Schema(ref = "Webhook")))
    @APIResponse(responseCode = "404", description = "No such policy")
    @APIResponse(responseCode = "409", description = "The subscription exists, or the policy has too many")
    public Response subscribe(@BeanParam PolicyParams policy, @Context RoutingContext exchange, byte[] body) {
        Webhook webhook = webhook(body);
        return switch (subscriptions.add(
                served(policy), webhook.url(), webhook.subscriber(), Requesters.actor(exchange))) {
            case Subscriptions.Added(Subscription added) -> answer(added);
            case Subscriptions.Duplicate _ -> throw new Problem(409, "already_subscribed", "subscriber already exist");
            case Subscriptions.TooMany _ ->
                throw new Problem(
                        409,
                        "too_many_subscriptions",
                        "a policy can have at most " + Subscriptions.MAX_PER_POLICY + " subscriptions");
        };
    }

    @DELETE
    @Operation(summary = "Remove a subscription, given the body that made it")
    @RequestBody(content = @Content(mediaType = "application/json", schema = @Schema(ref = "Webhook")))
    @APIResponse(responseCode = "404", description = "No such subscription")
    public Response unsubscribe(@BeanParam PolicyParams policy, @Context RoutingContext exchange, byte[] body) {
        Webhook webhook = webhook(body);
        Subscription subscription = policy.id()
                .flatMap(id -> subscriptions.find(id, webhook.url(), webhook.subscriber()))
                .orElseThrow(() -> new Problem(404, "unknown_subscription", "subscriber not found"));
        subscriptions.remove(subscription, Requesters.actor(exchange));
        return answer(subscription);
    }

    private Webhook webhook(byte[] body) {
        var payload = new Payload(json, body);
        var webhook = new Webhook(payload.url("webhook_url"), payload.text("subscriber", 3, 100));
        payload.requireValid();
        return webhook;
    }

    private PolicyId served(PolicyParams policy) {
        snapshot.refresh(); // Another replica may just have activated the policy.
        return policy.id()
                .flatMap(snapshot.current()::find)
                .map(ServedPolicy::id)
                .orElseThrow(() -> new Problem(404, "unknown_policy", "policy not found"));
    }

    private static Response answer(Subscription subscription) {
        PolicyId policy = subscription.policy();
        return XfscDialect.ok(RegoObject.builder()
                        .put("MongoID", subscription.id())
                        .put("Name", subscription.subscriber())
                        .put("WebhookURL", subscription.webhookUrl())
                        .put("PolicyRepository", policy.repository())
                        .put("PolicyGroup", policy.group())
                        .put("PolicyName", policy.name())
                        .put("PolicyVersion", policy.version())
                        .put("CreatedAt", subscription.createdAt().toString())
                        .put("UpdatedAt", subscription.createdAt().toString())
                        .build())
                .toResponse();
    }

    private record Webhook(String url, String subscriber) {}
}
