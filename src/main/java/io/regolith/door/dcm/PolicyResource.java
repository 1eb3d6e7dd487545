package io.regolith.door.dcm;

import io.regolith.guard.Door;
import io.regolith.guard.Ports;
import io.regolith.http.JsonBodies;
import io.regolith.http.Reply;
import io.regolith.http.Requesters;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoObject;
import io.smallrye.common.annotation.NonBlocking;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.util.function.UnaryOperator;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** DCM's public API: health, and the policies. */
@Path(DcmDoor.BASE)
@Tag(name = "DCM")
@APIResponse(responseCode = "default", ref = "DcmError")
public final class PolicyResource {
    private final Policies policies;
    private final JsonBodies json;
    private final Ports ports;

    PolicyResource(Policies policies, JsonBodies json, Ports ports) {
        this.policies = policies;
        this.json = json;
        this.ports = ports;
    }

    @GET
    @Path("health")
    @NonBlocking
    @Operation(summary = "Whether the process answers")
    @APIResponse(responseCode = "200", ref = "DcmHealth")
    public Response health() {
        return answer(
                200,
                RegoObject.builder().put("status", "ok").put("path", "health").build());
    }

    @GET
    @Path("policies")
    @Operation(summary = "List policies")
    @APIResponse(responseCode = "200", ref = "DcmPolicies")
    public Response list(@BeanParam Listing listing) {
        return answer(200, listing.pageOf(policies.all()));
    }

    @POST
    @Path("policies")
    @Operation(summary = "Create a policy")
    @RequestBody(content = @Content(mediaType = "application/json", schema = @Schema(ref = "DcmNewPolicy")))
    @APIResponse(responseCode = "201", ref = "DcmPolicy")
    public Response create(@RestQuery @Nullable String id, byte[] body, @Context RoutingContext exchange) {
        Policy policy = policies.create(new PolicyBody(json.parseFirst(body)).create(id), Requesters.actor(exchange));
        String location = ports.prefixSeenBy(exchange, Door.Name.DCM) + DcmDoor.API + "/" + policy.path();
        exchange.response().putHeader(HttpHeaders.LOCATION, location);
        return answer(201, policy.toJson());
    }

    @GET
    @Path("policies/{id}")
    @Operation(summary = "Get a policy")
    @APIResponse(responseCode = "200", ref = "DcmPolicy")
    public Response get(@RestPath String id) {
        return answer(200, policies.get(id).toJson());
    }

    @PATCH
    @Path("policies/{id}")
    @Operation(summary = "Update a policy", description = "A field that is absent or null stays as it is.")
    @RequestBody(content = @Content(mediaType = "application/merge-patch+json", schema = @Schema(ref = "DcmPolicy")))
    @APIResponse(responseCode = "200", ref = "DcmPolicy")
    public Response update(@RestPath String id, byte[] body, @Context RoutingContext exchange) {
        UnaryOperator<Policy> change = new PolicyBody(json.parseFirst(body)).asUpdate();
        return answer(
                200, policies.update(id, change, Requesters.actor(exchange)).toJson());
    }

    @DELETE
    @Path("policies/{id}")
    @Operation(summary = "Delete a policy")
    @APIResponse(responseCode = "204", description = "Deleted")
    public Response delete(@RestPath String id, @Context RoutingContext exchange) {
        policies.delete(id, Requesters.actor(exchange));
        return Response.noContent().build();
    }

    private static Response answer(int status, RegoObject body) {
        return Reply.json(status, JsonWriter.HTML_SAFE, body).toResponse();
    }
}
