package io.regolith.door.github.route;

import io.regolith.door.github.app.Inbox;
import io.regolith.door.github.app.Inbox.Receipt;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.util.Locale;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;

/** Where GitHub delivers the App's webhooks. */
@Path("/github/webhook")
@Tag(name = GitHubDoor.TAG)
@APIResponse(
        responseCode = "202",
        description = "The delivery is queued, or was already",
        content =
                @Content(
                        mediaType = "application/json",
                        schema = @Schema(implementation = WebhookResource.WebhookReceipt.class)))
@APIResponse(responseCode = "200", description = "The event needs no verdict")
@APIResponse(responseCode = "400", description = "The payload lacks something, or names a foreign callback")
@APIResponse(responseCode = "401", description = "The signature is missing or wrong, or no secret is set")
@APIResponse(responseCode = "415", description = "The webhook's content type is a form")
@APIResponse(responseCode = "503", description = "The App is not configured, or the database is unavailable")
public final class WebhookResource {
    private final Inbox inbox;

    WebhookResource(Inbox inbox) {
        this.inbox = inbox;
    }

    @POST
    @Operation(summary = "Take a signed webhook, whose event is in X-GitHub-Event")
    @RequestBody(
            description = "GitHub's payload",
            content = @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(type = SchemaType.OBJECT)))
    public RestResponse<WebhookReceipt> receive(@Context HttpServerRequest request, byte[] body) {
        return receiveEvent(header(request, "X-GitHub-Event"), request, body);
    }

    @POST
    @Path("{event}")
    @Operation(summary = "Take a signed webhook of one event")
    @RequestBody(
            description = "GitHub's payload",
            content = @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(type = SchemaType.OBJECT)))
    public RestResponse<WebhookReceipt> receiveEvent(
            @RestPath @Parameter(example = "pull_request") String event,
            @Context HttpServerRequest request,
            byte[] body) {
        Receipt receipt = inbox.receive(event, name -> header(request, name), body);
        var answer = new WebhookReceipt(event, receipt.name().toLowerCase(Locale.ROOT));
        return receipt == Receipt.IGNORED ? RestResponse.ok(answer) : RestResponse.accepted(answer);
    }

    private static String header(HttpServerRequest request, String name) {
        return Objects.requireNonNullElse(request.getHeader(name), "");
    }

    record WebhookReceipt(String event, String action) {}
}
