package io.regolith.door.jitsudo;

import io.regolith.catalog.LiveSnapshot;
import io.regolith.http.Problem;
import io.regolith.http.Reply;
import io.regolith.settings.Build;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.smallrye.common.annotation.NonBlocking;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** jitsudo's probes and version. None asks the database, because decisions go on without it. */
@Path(JitsudoDoor.ROOT)
@Tag(name = "jitsudo")
@APIResponse(responseCode = "default", ref = "JitsudoError")
@NonBlocking
public final class StatusResource {
    private static final Reply OK = Reply.text(200, "ok");

    private final LiveSnapshot snapshot;

    StatusResource(LiveSnapshot snapshot) {
        this.snapshot = snapshot;
    }

    @GET
    @Path("healthz")
    @Operation(summary = "Whether the process answers")
    @APIResponse(responseCode = "200", ref = "JitsudoOk")
    public Response health() {
        return OK.toResponse();
    }

    @GET
    @Path("readyz")
    @Operation(summary = "Whether this replica can decide")
    @APIResponse(responseCode = "200", ref = "JitsudoOk")
    public Response readiness() {
        if (!snapshot.current().isLoaded() || snapshot.isStale()) {
            throw new Problem(503, "not_ready", "the policies are not loaded yet, or are stale");
        }
        return OK.toResponse();
    }

    @GET
    @Path("version")
    @Operation(summary = "Regolith's version, and those of jitsudo's API that it speaks")
    @APIResponse(responseCode = "200", ref = "JitsudoVersion")
    public Response version() {
        RegoObject body = RegoObject.builder()
                .put("version", Build.VERSION)
                .put("api_versions", RegoArray.ofStrings(List.of("v1alpha1")))
                .build();
        return JitsudoDialect.ok(body).toResponse();
    }
}
