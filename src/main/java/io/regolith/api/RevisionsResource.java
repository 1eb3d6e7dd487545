package io.regolith.api;

import io.regolith.catalog.Approvals;
import io.regolith.catalog.Catalog;
import io.regolith.catalog.Deletions;
import io.regolith.catalog.PolicyId;
import io.regolith.catalog.Revision;
import io.regolith.catalog.RevisionId;
import io.regolith.catalog.Revisions;
import io.regolith.decision.replay.ShadowCounts;
import io.regolith.http.Callers;
import io.regolith.http.PolicyParams;
import io.regolith.http.Problem;
import io.regolith.http.Requesters;
import io.regolith.release.Keeper;
import io.regolith.value.JsonWriter;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import java.util.List;
import java.util.function.Supplier;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** A policy's history, and what operators decide about it. */
@Path("/api/v1/policies/" + PolicyParams.TEMPLATE + "/revisions")
@Tag(name = "Policies")
public final class RevisionsResource {
    private final Catalog catalog;
    private final Deletions deletions;
    private final Revisions revisions;
    private final Approvals approvals;
    private final Keeper keeper;
    private final ShadowCounts shadows;

    RevisionsResource(
            Catalog catalog,
            Deletions deletions,
            Revisions revisions,
            Approvals approvals,
            Keeper keeper,
            ShadowCounts shadows) {
        this.catalog = catalog;
        this.deletions = deletions;
        this.revisions = revisions;
        this.approvals = approvals;
        this.keeper = keeper;
        this.shadows = shadows;
    }

    @GET
    @Operation(
            summary = "List a policy's revisions, newest first",
            description = "The newest and a held one come with their reports.")
    public RevisionsView list(@BeanParam PolicyParams params, @Context RoutingContext exchange) {
        PolicyId policy = id(params);
        List<Revision> history = history(policy);
        List<RevisionView> views = history.stream()
                .map(revision -> revision.equals(history.getFirst()) || revision.state() == Revision.State.HELD
                        ? withReports(policy, revision, exchange)
                        : RevisionView.of(revision))
                .toList();
        return new RevisionsView(
                views, deletions.of(policy).map(DeletionView::of).orElse(null));
    }

    @GET
    @Path("{id}")
    @Operation(summary = "Show a revision, with the report of its tests and its replay")
    public RevisionView show(@BeanParam PolicyParams params, @RestPath String id, @Context RoutingContext exchange) {
        PolicyId policy = id(params);
        return withReports(policy, find(policy, id), exchange);
    }

    @POST
    @Path("{id}/activate")
    @Operation(summary = "Approve a held revision, or roll back to an earlier one")
    @APIResponse(responseCode = "200", description = "The revision is active")
    @APIResponse(responseCode = "409", description = "It failed to compile or failed its tests")
    public RevisionView activate(
            @BeanParam PolicyParams params, @RestPath String id, @Context RoutingContext exchange) {
        PolicyId policy = id(params);
        RevisionId revision = find(policy, id).id();
        Supplier<Approvals.Result> activation = () -> approvals.activate(policy, revision, Requesters.actor(exchange));
        // A door's write that is being compiled builds on the revision from before, and would bring that back.
        require(
                PolicyId.isReserved(policy.repository())
                        ? keeper.betweenEdits(policy.repository(), _ -> activation.get())
                        : activation.get(),
                "revision_unfit");
        return show(params, id, exchange);
    }

    @POST
    @Path("{id}/reject")
    @Operation(summary = "Turn down a held revision")
    @APIResponse(responseCode = "200", description = "The revision is rejected")
    @APIResponse(responseCode = "409", description = "It is not held")
    public RevisionView reject(@BeanParam PolicyParams params, @RestPath String id, @Context RoutingContext exchange) {
        PolicyId policy = id(params);
        require(approvals.reject(policy, find(policy, id).id(), Requesters.actor(exchange)), "revision_not_held");
        return show(params, id, exchange);
    }

    private static void require(Approvals.Result result, String refusalCode) {
        switch (result) {
            case Approvals.Done() -> {}
            case Approvals.NoSuchRevision() -> throw unknownRevision();
            case Approvals.Refused(String reason) -> throw new Problem(409, refusalCode, reason);
        }
    }

    private RevisionView withReports(PolicyId policy, Revision revision, RoutingContext exchange) {
        return RevisionView.of(
                revision,
                revisions
                        .report(policy, revision.id())
                        .map(report -> ReportView.of(report, policy, Callers.of(exchange)))
                        .orElse(null),
                shadows.of(policy, revision.id()).map(JsonWriter.PLAIN::toText).orElse(null));
    }

    private Revision find(PolicyId policy, String id) {
        return history(policy).stream()
                .filter(revision -> revision.id().hash().equals(id))
                .findFirst()
                .orElseThrow(RevisionsResource::unknownRevision);
    }

    private List<Revision> history(PolicyId policy) {
        List<Revision> history = catalog.revisions(policy);
        if (history.isEmpty()) {
            throw unknownPolicy();
        }
        return history;
    }

    private static PolicyId id(PolicyParams params) {
        return params.id().orElseThrow(RevisionsResource::unknownPolicy);
    }

    static Problem unknownPolicy() {
        return new Problem(404, "unknown_policy", "no source has brought a policy of this name");
    }

    static Problem unknownRevision() {
        return new Problem(404, "unknown_revision", "the policy has no revision with this id");
    }

    record RevisionsView(
            List<RevisionView> revisions, @Nullable DeletionView deleted) {}
}
