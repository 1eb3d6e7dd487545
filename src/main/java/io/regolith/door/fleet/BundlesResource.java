package io.regolith.door.fleet;

import io.regolith.http.PolicyParams;
import io.regolith.http.Problem;
import io.regolith.opabundle.OpaBundle;
import io.vertx.core.MultiMap;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The bundle server. */
@Path(FleetRoutes.ROOT + "/bundles/" + PolicyParams.TEMPLATE)
@Tag(name = "OPA agents")
public final class BundlesResource {
    private final BundleFeed feed;

    BundlesResource(BundleFeed feed) {
        this.feed = feed;
    }

    @GET
    @Operation(
            summary = "Download a policy's active revision as an OPA bundle",
            description =
                    "With If-None-Match and `Prefer: wait=<seconds>`, the request is held until the bundle changes.")
    @APIResponse(
            responseCode = "200",
            description = "A gzipped tar archive",
            content = @Content(mediaType = OpaBundle.MEDIA_TYPE))
    @APIResponse(responseCode = "304", description = "The caller has the current bundle")
    @APIResponse(responseCode = "404", description = "No such policy")
    @APIResponse(responseCode = "422", description = "The policy calls a function that stock OPA lacks")
    @APIResponse(responseCode = "503", description = "The policy has no data yet, or this replica cannot serve it")
    public CompletionStage<Response> download(@BeanParam PolicyParams name, @Context RoutingContext exchange) {
        MultiMap headers = exchange.request().headers();
        Poll poll = Poll.of(headers.getAll(HttpHeaders.IF_NONE_MATCH), headers.getAll("Prefer"));
        CompletableFuture<BundleFeed.Delivery> delivery =
                feed.poll(name.id().orElseThrow(Problem::unknownPolicy), poll);
        exchange.addEndHandler(_ -> delivery.complete(new BundleFeed.Unchanged("")));
        return delivery.thenApply(BundlesResource::response);
    }

    /** A cache on the way must ask each time, or it would hide a lock. */
    private static Response response(BundleFeed.Delivery delivery) {
        Response.ResponseBuilder response =
                switch (delivery) {
                    case BundleFeed.Unchanged(String tag) ->
                        Response.notModified().type(OpaBundle.MEDIA_TYPE).header(HttpHeaders.ETAG, tag);
                    case BundleFeed.Changed(String tag, byte[] archive) ->
                        Response.ok(archive, OpaBundle.MEDIA_TYPE).header(HttpHeaders.ETAG, tag);
                };
        return response.header(HttpHeaders.CACHE_CONTROL, "private, no-cache").build();
    }
}
