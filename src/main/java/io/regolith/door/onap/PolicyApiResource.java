package io.regolith.door.onap;

import io.regolith.catalog.LiveSnapshot;
import io.regolith.door.onap.deploy.Deployments;
import io.regolith.door.onap.kafka.Pdp;
import io.regolith.door.onap.tosca.StoredPolicies;
import io.regolith.door.onap.tosca.ToscaPolicy;
import io.regolith.door.onap.tosca.ToscaTemplate;
import io.regolith.http.Problem;
import io.regolith.value.RegoObject;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** ONAP's Policy API, which stores policies and deploys none. Only the routes that read look at the type in the path. */
@Path(OnapDoor.API)
@Tag(name = "ONAP Policy API")
@APIResponse(responseCode = "default", ref = "OnapApiError")
public final class PolicyApiResource {
    private static final String TYPE = "/policytypes/{type}/versions/{typeVersion}";
    private static final String VERSION = "/policies/{id}/versions/{version}";

    private final Documents documents;
    private final StoredPolicies stored;
    private final Deployments deployments;
    private final Pdp pdp;
    private final LiveSnapshot snapshot;

    PolicyApiResource(
            Documents documents, StoredPolicies stored, Deployments deployments, Pdp pdp, LiveSnapshot snapshot) {
        this.documents = documents;
        this.stored = stored;
        this.deployments = deployments;
        this.pdp = pdp;
        this.snapshot = snapshot;
    }

    /** The policy type in a path. */
    public record TypeParams(
            @PathParam("type") String name,
            @PathParam("typeVersion") String version) {
        void requireKnown() {
            if (!name.equals(ToscaPolicy.TYPE.name())
                    || !(version.equals("latest") || ToscaPolicy.TYPE.hasVersion(version))) {
                throw notFound("policy type %s:%s not found".formatted(name, version));
            }
        }
    }

    @POST
    @Path("/policies")
    @Operation(summary = "Store the policies of a TOSCA template")
    @RequestBody(ref = "OnapTemplate")
    @APIResponse(responseCode = "201", ref = "OnapTemplate")
    @APIResponse(responseCode = "404", description = "The template has no policies")
    @APIResponse(responseCode = "406", description = "A policy breaks a rule, or changes a stored version")
    public Response create(@Context RoutingContext exchange, byte[] body) {
        List<ToscaPolicy> policies = ToscaTemplate.policiesOf(documents.read(exchange, body));
        stored.add(policies);
        return Documents.answer(exchange, 201, ToscaTemplate.of(policies));
    }

    @POST
    @Path(TYPE + "/policies")
    @Operation(summary = "Store the policies of a TOSCA template")
    @RequestBody(ref = "OnapTemplate")
    @APIResponse(responseCode = "201", ref = "OnapTemplate")
    @APIResponse(responseCode = "404", description = "The template has no policies")
    @APIResponse(responseCode = "406", description = "A policy breaks a rule, or changes a stored version")
    public Response createOfType(@Context RoutingContext exchange, @BeanParam TypeParams type, byte[] body) {
        return create(exchange, body);
    }

    @GET
    @Path("/policies")
    @Operation(summary = "List the stored policies")
    @APIResponse(responseCode = "200", ref = "OnapTemplate")
    public Response list(@Context RoutingContext exchange, @QueryParam("mode") @Nullable String mode) {
        return show(exchange, mode, stored.all(), "no policies are stored");
    }

    @GET
    @Path(TYPE + "/policies")
    @Operation(summary = "List the stored policies")
    @APIResponse(responseCode = "200", ref = "OnapTemplate")
    public Response listOfType(
            @Context RoutingContext exchange, @BeanParam TypeParams type, @QueryParam("mode") @Nullable String mode) {
        type.requireKnown();
        return list(exchange, mode);
    }

    @GET
    @Path(TYPE + "/policies/{id}")
    @Operation(summary = "List the versions of a policy")
    @APIResponse(responseCode = "200", ref = "OnapTemplate")
    public Response versions(
            @Context RoutingContext exchange,
            @BeanParam TypeParams type,
            @PathParam("id") String id,
            @QueryParam("mode") @Nullable String mode) {
        type.requireKnown();
        return show(exchange, mode, stored.versionsOf(id), "policy %s not found".formatted(id));
    }

    @GET
    @Path(VERSION)
    @Operation(summary = "Show one version of a policy, or the `latest`")
    @APIResponse(responseCode = "200", ref = "OnapTemplate")
    public Response version(
            @Context RoutingContext exchange,
            @PathParam("id") String id,
            @PathParam("version") String version,
            @QueryParam("mode") @Nullable String mode) {
        Optional<ToscaPolicy> found = stored.latest(id, version.equals("latest") ? null : version);
        return show(exchange, mode, found.stream().toList(), missing(id, version));
    }

    @GET
    @Path(TYPE + VERSION)
    @Operation(summary = "Show one version of a policy, or the `latest`")
    @APIResponse(responseCode = "200", ref = "OnapTemplate")
    public Response versionOfType(
            @Context RoutingContext exchange,
            @BeanParam TypeParams type,
            @PathParam("id") String id,
            @PathParam("version") String version,
            @QueryParam("mode") @Nullable String mode) {
        type.requireKnown();
        return version(exchange, id, version, mode);
    }

    @DELETE
    @Path(VERSION)
    @Operation(summary = "Delete a version that is not deployed")
    @APIResponse(responseCode = "200", ref = "OnapTemplate")
    @APIResponse(responseCode = "406", description = "It is deployed")
    public Response delete(
            @Context RoutingContext exchange, @PathParam("id") String id, @PathParam("version") String version) {
        ToscaPolicy policy = stored.latest(id, version)
                .filter(found -> found.ref().version().equals(version))
                .orElseThrow(() -> notFound(missing(id, version)));
        if (!deployments.deleteUnlessDeployed(policy.ref())) {
            throw new Problem(
                    406,
                    "policy_in_use",
                    "policy is in use, it is deployed in PDP group %s subgroup %s".formatted(pdp.group(), Pdp.TYPE));
        }
        return Documents.answer(exchange, 200, ToscaTemplate.of(List.of(policy)));
    }

    @DELETE
    @Path(TYPE + VERSION)
    @Operation(summary = "Delete a version that is not deployed")
    @APIResponse(responseCode = "200", ref = "OnapTemplate")
    @APIResponse(responseCode = "406", description = "It is deployed")
    public Response deleteOfType(
            @Context RoutingContext exchange,
            @BeanParam TypeParams type,
            @PathParam("id") String id,
            @PathParam("version") String version) {
        return delete(exchange, id, version);
    }

    @GET
    @Path(TYPE)
    @Operation(summary = "Show the policy type `onap.policies.native.opa`")
    @APIResponse(responseCode = "200", ref = "OnapTemplate")
    public Response policyType(@Context RoutingContext exchange, @BeanParam TypeParams type) {
        type.requireKnown();
        return Documents.answer(exchange, 200, ToscaTemplate.ofType());
    }

    @GET
    @Path("/healthcheck")
    @Operation(summary = "Check the Policy API, which needs the database")
    @APIResponse(responseCode = "200", ref = "OnapHealth")
    @APIResponse(responseCode = "503", ref = "OnapHealth")
    public Response apiHealth(@Context RoutingContext exchange) {
        return Health.ofStore(exchange, "Policy API", snapshot);
    }

    private static Response show(
            RoutingContext exchange, @Nullable String mode, List<ToscaPolicy> policies, String ifNone) {
        RegoObject template =
                switch (mode == null ? "BARE" : mode.toUpperCase(Locale.ROOT)) {
                    case "BARE" -> ToscaTemplate.of(policies);
                    case "REFERENCED" -> ToscaTemplate.withType(ToscaTemplate.of(policies));
                    default -> throw Problem.invalid("mode must be BARE or REFERENCED");
                };
        if (policies.isEmpty()) {
            throw notFound(ifNone);
        }
        return Documents.answer(exchange, 200, template);
    }

    private static String missing(String id, String version) {
        return "policy %s:%s not found".formatted(id, version);
    }

    private static Problem notFound(String detail) {
        return new Problem(404, "not_found", detail);
    }
}
