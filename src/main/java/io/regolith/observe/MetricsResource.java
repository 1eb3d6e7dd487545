package io.regolith.observe;

import io.regolith.http.Reply;
import jakarta.inject.Provider;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** {@code GET /metrics}. */
@Path("/metrics")
@Tag(name = "Health")
public final class MetricsResource {
    private final Provider<Exposition> exposition;

    MetricsResource(Provider<Exposition> exposition) {
        this.exposition = exposition;
    }

    @GET
    @Operation(summary = "This replica's metrics, in Prometheus's text format")
    @APIResponse(responseCode = "200", description = "The metrics", content = @Content(mediaType = "text/plain"))
    public Response metrics() {
        return new Reply(200, Exposition.CONTENT_TYPE, exposition.get().text()).toResponse();
    }
}
