package io.regolith.door.onap;

import io.regolith.door.onap.deploy.Deployments;
import io.regolith.door.onap.deploy.Plan;
import io.regolith.http.Members;
import io.regolith.http.Requesters;
import io.regolith.value.RegoObject;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** PAP's routes that deploy and undeploy. Their 202 is ONAP's; here the work is over by then, and the answer says how. */
@Path(OnapDoor.PAP)
@Tag(name = "ONAP PAP")
@APIResponse(responseCode = "202", ref = "OnapAccepted")
@APIResponse(responseCode = "default", ref = "OnapPapError")
public final class DeploymentResource {
    private final Documents documents;
    private final Orders orders;
    private final Deployments deployments;

    DeploymentResource(Documents documents, Orders orders, Deployments deployments) {
        this.documents = documents;
        this.orders = orders;
        this.deployments = deployments;
    }

    @POST
    @Path("/pdps/policies")
    @Operation(summary = "Deploy stored policies, all or none")
    @RequestBody(ref = "OnapDeployment")
    @APIResponse(responseCode = "404", description = "A policy is not stored")
    public Response deploy(@Context RoutingContext exchange, byte[] body) {
        Members request = Members.of(documents.read(exchange, body), "the request");
        return change(exchange, plan -> orders.deploy(request, plan));
    }

    @DELETE
    @Path("/pdps/policies/{name}")
    @Operation(summary = "Undeploy a policy, whatever its version")
    public Response undeploy(@Context RoutingContext exchange, @PathParam("name") String name) {
        return change(exchange, plan -> orders.undeploy(name, null, plan));
    }

    @DELETE
    @Path("/pdps/policies/{name}/versions/{version}")
    @Operation(summary = "Undeploy a version of a policy")
    public Response undeployVersion(
            @Context RoutingContext exchange, @PathParam("name") String name, @PathParam("version") String version) {
        return change(exchange, plan -> orders.undeploy(name, version, plan));
    }

    @POST
    @Path("/pdps/deployments/batch")
    @Operation(summary = "Add, remove and replace deployed policies as one change")
    @RequestBody(ref = "OnapBatch")
    public Response deployBatch(@Context RoutingContext exchange, byte[] body) {
        Members request = Members.of(documents.read(exchange, body), "the request");
        return change(exchange, plan -> orders.batch(request, plan));
    }

    private Response change(RoutingContext exchange, Consumer<Plan> planner) {
        Optional<String> failure = deployments.change(Requesters.actor(exchange), planner);
        return Documents.answer(
                exchange,
                202,
                RegoObject.builder()
                        .put(
                                "message",
                                failure.map(reason -> "Nothing was changed: " + reason)
                                        .orElse("The change is live."))
                        .put("state", StatusResource.state(failure.isEmpty()))
                        .put("uri", "/policy/pap/v1/policies/status")
                        .build());
    }
}
