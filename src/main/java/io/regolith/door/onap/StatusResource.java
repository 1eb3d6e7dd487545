package io.regolith.door.onap;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import io.regolith.catalog.LiveSnapshot;
import io.regolith.door.onap.deploy.Deployed;
import io.regolith.door.onap.deploy.PolicyStatus;
import io.regolith.door.onap.deploy.Statuses;
import io.regolith.door.onap.kafka.Pdp;
import io.regolith.door.onap.tosca.PolicyRef;
import io.regolith.door.onap.tosca.ToscaPolicy;
import io.regolith.http.Problem;
import io.regolith.http.Reply;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** PAP's routes that tell what is deployed. There is one group, with one subgroup and one PDP. */
@Path(OnapDoor.PAP)
@Tag(name = "ONAP PAP")
@APIResponse(responseCode = "default", ref = "OnapPapError")
public final class StatusResource {
    private static final int MAX_REGEX_LENGTH = 500;

    private final Statuses statuses;
    private final Pdp pdp;
    private final LiveSnapshot snapshot;

    StatusResource(Statuses statuses, Pdp pdp, LiveSnapshot snapshot) {
        this.statuses = statuses;
        this.pdp = pdp;
        this.snapshot = snapshot;
    }

    static String state(boolean succeeded) {
        return succeeded ? "SUCCESS" : "FAILURE";
    }

    @GET
    @Path("/policies/status")
    @Operation(summary = "List the status of every policy")
    @APIResponse(responseCode = "200", ref = "OnapStatus")
    public Response allStatuses(@Context RoutingContext exchange) {
        return Documents.answer(exchange, 200, RegoArray.copyOf(inGroup(pdp.group(), _ -> true)));
    }

    @GET
    @Path("/policies/status/{group}")
    @Operation(summary = "List the status of a group's policies")
    @APIResponse(responseCode = "200", ref = "OnapStatus")
    @APIResponse(responseCode = "404", ref = "OnapNone")
    public Response groupStatuses(
            @Context RoutingContext exchange,
            @PathParam("group") String group,
            @QueryParam("regex") @Nullable String regex) {
        return all(exchange, inGroup(group, matching(regex)));
    }

    @GET
    @Path("/policies/status/{group}/{name}")
    @Operation(summary = "List the status of a policy's versions")
    @APIResponse(responseCode = "200", ref = "OnapStatus")
    @APIResponse(responseCode = "404", ref = "OnapNone")
    public Response policyStatuses(
            @Context RoutingContext exchange, @PathParam("group") String group, @PathParam("name") String name) {
        return all(exchange, inGroup(group, named(name, null)));
    }

    @GET
    @Path("/policies/status/{group}/{name}/{version}")
    @Operation(summary = "Show the status of one version of a policy")
    @APIResponse(responseCode = "200", ref = "OnapStatus")
    @APIResponse(responseCode = "404", ref = "OnapNone")
    public Response versionStatus(
            @Context RoutingContext exchange,
            @PathParam("group") String group,
            @PathParam("name") String name,
            @PathParam("version") String version) {
        return latest(exchange, inGroup(group, named(name, version)));
    }

    @GET
    @Path("/policies/deployed")
    @Operation(summary = "Count the successes and failures of each deployment")
    @APIResponse(responseCode = "200", ref = "OnapCounts")
    @APIResponse(responseCode = "404", ref = "OnapNone")
    public Response allDeployed(@Context RoutingContext exchange, @QueryParam("regex") @Nullable String regex) {
        return all(exchange, counts(matching(regex)));
    }

    @GET
    @Path("/policies/deployed/{name}")
    @Operation(summary = "Count the successes and failures of a policy's versions")
    @APIResponse(responseCode = "200", ref = "OnapCounts")
    @APIResponse(responseCode = "404", ref = "OnapNone")
    public Response policyDeployed(@Context RoutingContext exchange, @PathParam("name") String name) {
        return all(exchange, counts(named(name, null)));
    }

    @GET
    @Path("/policies/deployed/{name}/{version}")
    @Operation(summary = "Count the successes and failures of one version of a policy")
    @APIResponse(responseCode = "200", ref = "OnapCounts")
    @APIResponse(responseCode = "404", ref = "OnapNone")
    public Response versionDeployed(
            @Context RoutingContext exchange, @PathParam("name") String name, @PathParam("version") String version) {
        return latest(exchange, counts(named(name, version)));
    }

    @GET
    @Path("/pdps")
    @Operation(summary = "Show the group, with its PDP and its policies")
    @APIResponse(responseCode = "200", ref = "OnapGroups")
    public Response groups(@Context RoutingContext exchange) {
        snapshot.refresh();
        List<RegoObject> policies = Deployed.in(snapshot.current()).policies().stream()
                .map(PolicyRef::toJson)
                .toList();
        RegoObject instance = RegoObject.builder()
                .put("instanceId", pdp.name())
                .put("pdpState", pdp.isActive() ? "ACTIVE" : "PASSIVE")
                .put("healthy", "HEALTHY")
                .build();
        RegoObject subgroup = RegoObject.builder()
                .put("pdpType", Pdp.TYPE)
                .put("supportedPolicyTypes", RegoArray.of(ToscaPolicy.TYPE.toJson()))
                .put("policies", RegoArray.copyOf(policies))
                .put("currentInstanceCount", 1)
                .put("desiredInstanceCount", 1)
                .put("pdpInstances", RegoArray.of(instance))
                .build();
        RegoObject group = RegoObject.builder()
                .put("name", pdp.group())
                .put("pdpGroupState", "ACTIVE")
                .put("pdpSubgroups", RegoArray.of(subgroup))
                .build();
        return Documents.answer(exchange, 200, RegoObject.of("groups", RegoArray.of(group)));
    }

    @GET
    @Path("/healthcheck")
    @Operation(summary = "Check PAP, which needs the database")
    @APIResponse(responseCode = "200", ref = "OnapHealth")
    @APIResponse(responseCode = "503", ref = "OnapHealth")
    public Response papHealth(@Context RoutingContext exchange) {
        return Health.ofStore(exchange, "Policy PAP", snapshot);
    }

    private List<RegoObject> inGroup(String group, Predicate<PolicyRef> wanted) {
        return group.equals(pdp.group()) ? select(wanted).map(this::describe).toList() : List.of();
    }

    /** A policy that could not be undeployed is still deployed. */
    private List<RegoObject> counts(Predicate<PolicyRef> wanted) {
        return select(wanted)
                .map(status -> status.deploy() ? status : new PolicyStatus(status.policy(), true, null))
                .map(PolicyStatus::counts)
                .toList();
    }

    private Stream<PolicyStatus> select(Predicate<PolicyRef> wanted) {
        return statuses.all().stream().filter(status -> wanted.test(status.policy()));
    }

    private RegoObject describe(PolicyStatus status) {
        RegoObject.Builder described = RegoObject.builder()
                .put("pdpGroup", pdp.group())
                .put("pdpType", Pdp.TYPE)
                .put("pdpId", pdp.name())
                .put("policy", status.policy().toJson())
                .put("policyType", ToscaPolicy.TYPE.toJson())
                .put("deploy", status.deploy())
                .put("state", state(status.failure() == null));
        return (status.failure() instanceof String reason ? described.put("message", reason) : described).build();
    }

    private static Predicate<PolicyRef> named(String name, @Nullable String version) {
        return policy -> policy.name().equals(name) && policy.hasVersion(version);
    }

    private static Predicate<PolicyRef> matching(@Nullable String regex) {
        if (regex == null) {
            return _ -> true;
        }
        if (regex.length() > MAX_REGEX_LENGTH) {
            throw Problem.invalid("regex is longer than %d characters".formatted(MAX_REGEX_LENGTH));
        }
        try {
            Pattern pattern = Pattern.compile(regex);
            return policy -> pattern.matches(policy.name());
        } catch (PatternSyntaxException malformed) {
            throw Problem.invalid("regex is malformed: " + malformed.getDescription());
        }
    }

    private static Response all(RoutingContext exchange, List<RegoObject> found) {
        return found.isEmpty()
                ? Reply.empty(404).toResponse()
                : Documents.answer(exchange, 200, RegoArray.copyOf(found));
    }

    private static Response latest(RoutingContext exchange, List<RegoObject> found) {
        return found.isEmpty() ? Reply.empty(404).toResponse() : Documents.answer(exchange, 200, found.getLast());
    }
}
