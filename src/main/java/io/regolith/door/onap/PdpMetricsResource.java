package io.regolith.door.onap;

import io.regolith.http.Reply;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The two metrics that ONAP's dashboards read, at the root of the door. */
@Path(OnapDoor.PREFIX + "/metrics")
@Tag(name = "ONAP PDP")
@APIResponse(responseCode = "default", ref = "OnapPdpError")
public final class PdpMetricsResource {
    private final Statistics statistics;

    PdpMetricsResource(Statistics statistics) {
        this.statistics = statistics;
    }

    @GET
    @Operation(summary = "The response times of this replica's decisions and data requests")
    @APIResponse(
            responseCode = "200",
            description = "Prometheus's text format",
            content = @Content(mediaType = "text/plain"))
    public Response responseTimes() {
        return new Reply(200, "text/plain; version=0.0.4; charset=utf-8", statistics.responseTimes()).toResponse();
    }
}
