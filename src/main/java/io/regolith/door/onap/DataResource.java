package io.regolith.door.onap;

import io.regolith.catalog.DataEdit;
import io.regolith.catalog.LiveSnapshot;
import io.regolith.compile.Opa;
import io.regolith.door.onap.deploy.Deployed;
import io.regolith.door.onap.deploy.DynamicData;
import io.regolith.http.JsonBodies;
import io.regolith.http.Problem;
import io.regolith.http.Reply;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Encoded;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The OPA-PDP's dynamic data: the documents of the deployed policies, never the results of rules. */
@Path(DataResource.PATH)
@Tag(name = "ONAP PDP")
@APIResponse(responseCode = "default", ref = "OnapPdpError")
public final class DataResource {
    static final String PATH = OnapDoor.PDP + "/data";

    private static final String BELOW = "/{path: .+}";
    private static final RegoObject SYSTEM = RegoObject.of(
            "version",
            RegoObject.builder()
                    .put("version", Opa.VERSION)
                    .put("build_commit", "")
                    .put("build_hostname", "")
                    .put("build_timestamp", "")
                    .build());

    private final LiveSnapshot snapshot;
    private final JsonBodies json;
    private final DynamicData data;
    private final Statistics statistics;

    DataResource(LiveSnapshot snapshot, JsonBodies json, DynamicData data, Statistics statistics) {
        this.snapshot = snapshot;
        this.json = json;
        this.data = data;
        this.statistics = statistics;
    }

    @GET
    @Operation(summary = "Read the data of all policies")
    @APIResponse(responseCode = "200", ref = "OnapData")
    public Response readAllData(@Context RoutingContext exchange) {
        return read(exchange);
    }

    @GET
    @Path(BELOW)
    @Operation(summary = "Read a part of the data, such as `node/net/quota`")
    @APIResponse(responseCode = "200", ref = "OnapData")
    public Response readData(@Context RoutingContext exchange, @Encoded @PathParam("path") String path) {
        return read(exchange);
    }

    @PATCH
    @Path(BELOW)
    @Operation(summary = "Patch a policy's data, with all of the operations or none")
    @RequestBody(ref = "OnapPatch")
    @APIResponse(responseCode = "204", description = "The change is live")
    public Response patchData(@Context RoutingContext exchange, @Encoded @PathParam("path") String path, byte[] body) {
        statistics.countPatch(exchange);
        var patch = new DataPatch(
                DataPaths.ofUrl(exchange), Envelope.read(json, body, "data", "Data is required and cannot be empty"));
        try {
            data.patch(patch::edits);
        } catch (DataEdit.InapplicableException misplaced) {
            throw new Problem(404, "not_found", "Error in updating data - " + DataPaths.absent(misplaced.path()));
        }
        return Response.noContent().build();
    }

    private Response read(RoutingContext exchange) {
        statistics.countRead(exchange);
        List<String> path = DataPaths.ofUrl(exchange);
        RegoValue value = Deployed.in(snapshot.current()).data().with(RegoString.of("system"), SYSTEM);
        for (String segment : path) {
            value = DataEdit.child(value, segment);
            if (value == null) {
                throw new Problem(404, "not_found", "Error in getting data - " + DataPaths.absent(path));
            }
        }
        return Reply.json(200, JsonWriter.PLAIN, RegoObject.of("data", value)).toResponse();
    }
}
