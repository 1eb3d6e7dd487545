package io.regolith.door.onap;

import io.regolith.catalog.LiveSnapshot;
import io.regolith.door.onap.deploy.Deployed;
import io.regolith.door.onap.kafka.Pdp;
import io.regolith.http.JsonBodies;
import io.regolith.http.Members;
import io.regolith.http.Problem;
import io.regolith.http.Reply;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoObject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The OPA-PDP's routes other than decisions and data. */
@Path(OnapDoor.PDP)
@Tag(name = "ONAP PDP")
@APIResponse(responseCode = "default", ref = "OnapPdpError")
public final class PdpResource {
    private final Pdp pdp;
    private final LiveSnapshot snapshot;
    private final Statistics statistics;
    private final JsonBodies json;
    private final AstGenerator trees;

    PdpResource(Pdp pdp, LiveSnapshot snapshot, Statistics statistics, JsonBodies json, AstGenerator trees) {
        this.pdp = pdp;
        this.snapshot = snapshot;
        this.statistics = statistics;
        this.json = json;
        this.trees = trees;
    }

    @GET
    @Path("/healthcheck")
    @Operation(summary = "Check that the PDP runs, whatever its state")
    @APIResponse(responseCode = "200", ref = "OnapHealth")
    public Response pdpHealth() {
        return ok(Health.alive(pdp.name()));
    }

    @GET
    @Path("/readiness")
    @Operation(summary = "Check that the PDP has loaded what is deployed")
    @APIResponse(responseCode = "200", description = "The text `Ready`", content = @Content(mediaType = "text/plain"))
    public Response pdpReadiness() {
        var _ = Deployed.in(snapshot.current());
        return Reply.text(200, "Ready").toResponse();
    }

    @GET
    @Path("/statistics")
    @Operation(summary = "Count this replica's decisions, deployments and patches")
    @APIResponse(responseCode = "200", description = "An object of counts")
    public Response statistics() {
        return ok(statistics.report(Deployed.in(snapshot.current()).policies().size()));
    }

    @POST
    @Path("/generateast")
    @Operation(summary = "Parse a Rego module")
    @RequestBody(ref = "OnapCode")
    @APIResponse(responseCode = "200", description = "An object with the module's `ast`")
    public Response generateAst(byte[] body) {
        String code = Members.of(json.parse(body), "the request")
                .string("code")
                .filter(text -> !text.isBlank())
                .orElseThrow(() -> Problem.invalid("code is required and cannot be empty"));
        return ok(RegoObject.of("ast", trees.parse(code)));
    }

    private static Response ok(RegoObject body) {
        return Reply.json(200, JsonWriter.PLAIN, body).toResponse();
    }
}
