package io.regolith.door.xfsc;

import io.regolith.catalog.LiveSnapshot;
import io.regolith.http.Reply;
import io.regolith.settings.Build;
import io.regolith.source.Sources;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoObject;
import io.smallrye.common.annotation.NonBlocking;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The probes. Neither asks the database, because decisions go on without it. */
@Path("/")
@Tag(name = "Health")
@NonBlocking
public final class HealthResource {
    private final LiveSnapshot snapshot;
    private final Sources sources;

    HealthResource(LiveSnapshot snapshot, Sources sources) {
        this.snapshot = snapshot;
        this.sources = sources;
    }

    @GET
    @Path("liveness")
    @Operation(summary = "Whether the process answers")
    public Response liveness() {
        return health(200, "up");
    }

    @GET
    @Path("readiness")
    @Operation(summary = "Whether the stored policies are loaded and each source has had its first try")
    @APIResponse(responseCode = "200", description = "Ready")
    @APIResponse(
            responseCode = "503",
            description = "Still starting, stale or stopping",
            content = @Content(mediaType = "application/json"))
    public Response readiness() {
        if (!snapshot.current().isLoaded() || !sources.allTried()) {
            return health(503, "starting");
        }
        return snapshot.isStale() ? health(503, "stale") : health(200, "up");
    }

    private static Response health(int status, String state) {
        RegoObject body = RegoObject.builder()
                .put("service", "policy")
                .put("status", state)
                .put("version", Build.VERSION)
                .build();
        return Reply.json(status, JsonWriter.PLAIN, body).toResponse();
    }
}
