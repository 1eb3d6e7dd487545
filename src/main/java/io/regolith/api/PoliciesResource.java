package io.regolith.api;

import io.regolith.access.Role;
import io.regolith.access.Scope;
import io.regolith.catalog.Executable;
import io.regolith.catalog.LiveSnapshot;
import io.regolith.catalog.PolicyDirectory;
import io.regolith.catalog.Revision;
import io.regolith.catalog.ServedPolicy;
import io.regolith.http.Callers;
import io.regolith.http.PolicyParams;
import io.regolith.http.Problem;
import io.regolith.http.Reply;
import io.regolith.settings.Format;
import io.regolith.value.JsonWriter;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The stored policies and where each stands, whether or not it is served. */
@Path("/api/v1/policies")
@Tag(name = "Policies")
public final class PoliciesResource {
    private static final int DEFAULT_PAGE = 100;
    private static final int MAX_PAGE = 1000;

    private final PolicyDirectory directory;
    private final LiveSnapshot snapshot;

    PoliciesResource(PolicyDirectory directory, LiveSnapshot snapshot) {
        this.directory = directory;
        this.snapshot = snapshot;
    }

    @GET
    @Operation(
            summary = "List the policies by name, each with its state",
            description = "Pass `next` of an answer as `cursor` for the page after it.")
    @APIResponse(responseCode = "200", description = "A page of policies")
    public PoliciesView list(
            @RestQuery @Parameter(description = "Text that the full name holds, in any case") @Nullable String search,
            @RestQuery @Parameter(description = "served, locked, held, rejected or retired") @Nullable String state,
            @RestQuery @Nullable String limit,
            @RestQuery @Nullable String cursor,
            @Context RoutingContext exchange) {
        int size = DecisionParams.optional("limit", limit, Format.integer(1, MAX_PAGE))
                .orElse(DEFAULT_PAGE);
        var wanted = new PolicyDirectory.Search(
                DecisionParams.optional("search", search, PoliciesResource::nameText)
                        .orElse(""),
                DecisionParams.optional("state", state, Format.oneOf(PolicyDirectory.State.class))
                        .orElse(null),
                Callers.of(exchange).scope(Role.READ) instanceof Scope.Only only ? only.repositories() : null,
                DecisionParams.optional("cursor", cursor, PoliciesResource::nameText)
                        .orElse(""));
        // One more than the page holds tells whether another follows.
        List<PolicyDirectory.Entry> found = directory.search(wanted, size + 1);
        return new PoliciesView(
                found.stream().limit(size).map(this::view).toList(),
                found.size() > size ? found.get(size - 1).id().toString() : null);
    }

    @GET
    @Path(PolicyParams.TEMPLATE)
    @Operation(summary = "Show a policy's state")
    @APIResponse(responseCode = "200", description = "The policy")
    @APIResponse(responseCode = "404", description = "No such policy")
    public PolicyView show(@BeanParam PolicyParams params) {
        return view(params.id().flatMap(directory::find).orElseThrow(RevisionsResource::unknownPolicy));
    }

    @GET
    @Path(PolicyParams.TEMPLATE + "/data")
    @Operation(summary = "Get the data that a policy decides with now, live or its revision's own")
    @APIResponse(responseCode = "200", description = "A JSON object")
    @APIResponse(responseCode = "404", description = "No such policy is served")
    @APIResponse(responseCode = "503", description = "The policy cannot run, or waits for its first download")
    public Response data(@BeanParam PolicyParams params) {
        ServedPolicy policy = params.id()
                .flatMap(snapshot.current()::find)
                .orElseThrow(() -> new Problem(404, "unknown_policy", "there is no active policy of this name"));
        return switch (policy.body()) {
            case Executable executable ->
                Reply.json(200, JsonWriter.PLAIN, executable.data()).toResponse();
            case ServedPolicy.Unusable(String reason) -> throw Problem.unavailable(reason);
        };
    }

    private PolicyView view(PolicyDirectory.Entry entry) {
        ServedPolicy.Body body =
                snapshot.current().find(entry.id()).map(ServedPolicy::body).orElse(null);
        return new PolicyView(
                entry.id().toString(),
                entry.owner(),
                entry.states().stream().map(DecisionView::name).toList(),
                entry.updatedAt(),
                view(entry.active()),
                view(entry.held()),
                view(entry.rejected()),
                entry.deletedAt(),
                body instanceof ServedPolicy.Unusable(String reason) ? reason : null);
    }

    private static @Nullable RevisionView view(@Nullable Revision revision) {
        return revision == null ? null : RevisionView.of(revision);
    }

    private static String nameText(String text) {
        if (text.chars().anyMatch(Character::isISOControl)) {
            throw Format.mustBe("text without control characters");
        }
        return text;
    }

    record PoliciesView(List<PolicyView> policies, @Nullable String next) {}

    record PolicyView(
            String policy,
            String source,
            List<String> states,
            Instant updatedAt,
            @Nullable RevisionView active,
            @Nullable RevisionView held,
            @Nullable RevisionView rejected,
            @Nullable Instant deletedAt,
            @Nullable String unavailable) {}
}
