package io.regolith.door.jitsudo;

import io.regolith.http.JsonBodies;
import io.regolith.http.Members;
import io.regolith.http.Requesters;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;

/** Stores, lists and deletes jitsudo's policies. */
@Path(JitsudoDoor.BASE)
@Tag(name = "jitsudo")
@APIResponse(responseCode = "default", ref = "JitsudoError")
public final class PolicyResource {
    private final Policies policies;
    private final JsonBodies json;

    PolicyResource(Policies policies, JsonBodies json) {
        this.policies = policies;
        this.json = json;
    }

    @GET
    @Path("policies")
    @Operation(summary = "List all policies, by name")
    @APIResponse(responseCode = "200", ref = "JitsudoPolicies")
    public Response list() {
        return answer(
                "policies",
                RegoArray.copyOf(policies.all().stream().map(Policy::toJson).toList()));
    }

    @POST
    @Path("policies")
    @Operation(summary = "Create a policy, or replace the one of that name")
    @RequestBody(content = @Content(mediaType = "application/json", schema = @Schema(ref = "JitsudoPolicy")))
    @APIResponse(responseCode = "200", ref = "JitsudoPolicy")
    public Response apply(byte[] body, @Context RoutingContext exchange) {
        Policy sent =
                Policy.sent(Members.of(json.parseFirst(body)), Instant.now().truncatedTo(ChronoUnit.MICROS));
        return answer("policy", policies.apply(sent, Requesters.actor(exchange)).toJson());
    }

    @GET
    @Path("policies/{id}")
    @Operation(summary = "Get a policy")
    @APIResponse(responseCode = "200", ref = "JitsudoPolicy")
    public Response get(@RestPath String id) {
        return answer("policy", policies.get(id).toJson());
    }

    @DELETE
    @Path("policies/{id}")
    @Operation(summary = "Delete a policy")
    @APIResponse(responseCode = "200", ref = "JitsudoDeleted")
    public Response delete(@RestPath String id, @Context RoutingContext exchange) {
        policies.delete(id, Requesters.actor(exchange));
        return JitsudoDialect.ok(RegoObject.EMPTY).toResponse();
    }

    @POST
    @Path("admin/reload-policies")
    @Operation(summary = "Catch up with the database now, and count the enabled policies")
    @APIResponse(responseCode = "200", ref = "JitsudoReloaded")
    public Response reload() {
        return answer("policiesLoaded", RegoNumber.of(policies.reload()));
    }

    private static Response answer(String member, RegoValue value) {
        return JitsudoDialect.ok(RegoObject.of(member, value)).toResponse();
    }
}
