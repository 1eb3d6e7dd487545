package io.regolith.api;

import io.regolith.http.JsonBodies;
import io.regolith.http.Problem;
import io.regolith.source.Push;
import io.regolith.source.Sources;
import io.regolith.source.Syncer;
import io.regolith.source.Webhook;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import java.time.Instant;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;

/** Where Git hosts announce pushes. A delivery proves itself with the source's secret, and needs no other credential. */
@Path("/api/v1/sources/{repository}/webhook")
@Tag(name = "Sources")
public final class PushWebhookResource {
    private final Sources sources;
    private final JsonBodies json;

    PushWebhookResource(Sources sources, JsonBodies json) {
        this.sources = sources;
        this.json = json;
    }

    @POST
    @Operation(summary = "Take a push webhook from GitHub, GitLab, Gitea or Forgejo, and start a sync")
    @APIResponse(
            responseCode = "202",
            description = "A sync was started",
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = Receipt.class)))
    @APIResponse(responseCode = "200", description = "The delivery is about another event, repository or ref")
    @APIResponse(responseCode = "401", description = "The proof is missing or wrong, or the source has no webhook")
    @APIResponse(responseCode = "415", description = "The webhook's content type is a form")
    public RestResponse<Receipt> receive(@RestPath String repository, @Context HttpServerRequest request, byte[] body) {
        UnaryOperator<String> headers = name -> request.headers().contains(name) ? request.getHeader(name) : "";
        Syncer syncer = sources.find(repository)
                .orElseThrow(() -> new Problem(404, "unknown_source", "no source has this repository"));
        Webhook webhook = syncer.spec().webhook().orElseThrow(() -> unproven("this source has no webhook secret"));
        if (!webhook.isAuthentic(headers, body, Instant.now())) {
            throw unproven("the signature or token is missing or wrong; check the secret, and that the body is JSON");
        }
        if (headers.apply(HttpHeaders.CONTENT_TYPE).toLowerCase(Locale.ROOT).contains("form")) {
            throw new Problem(415, "unsupported_media_type", "set the webhook's content type to application/json");
        }
        if (!webhook.announcesPush(headers)) {
            return RestResponse.ok(new Receipt(false, "the event is not a push"));
        }
        if (!new Push(json.parse(body)).concerns(syncer.spec().address())) {
            return RestResponse.ok(new Receipt(false, "the push is to another repository, branch or tag"));
        }
        syncer.syncSoon();
        return RestResponse.accepted(new Receipt(true, "a sync was started"));
    }

    private static Problem unproven(String detail) {
        return new Problem(401, "invalid_signature", detail);
    }

    record Receipt(boolean syncing, String detail) {}
}
