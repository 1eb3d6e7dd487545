package io.regolith.api;

import io.regolith.catalog.Catalog;
import io.regolith.catalog.Deletions;
import io.regolith.catalog.Revision;
import io.regolith.http.PolicyParams;
import io.regolith.http.Problem;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** A policy's history. */
@Path("/api/v1/policies/" + PolicyParams.TEMPLATE + "/revisions")
@Tag(name = "Policies")
public final class RevisionsResource {
    private final Catalog catalog;
    private final Deletions deletions;

    RevisionsResource(Catalog catalog, Deletions deletions) {
        this.deletions = deletions;
        this.catalog = catalog;
    }

    @GET
    @Operation(summary = "List a policy's revisions, newest first")
    public RevisionsView list(@BeanParam PolicyParams policy) {
        List<Revision> revisions = policy.id().map(catalog::revisions).orElse(List.of());
        if (revisions.isEmpty()) {
            throw new Problem(404, "unknown_policy", "no source has brought a policy of this name");
        }
        return new RevisionsView(
                revisions.stream().map(RevisionView::of).toList(),
                policy.id().flatMap(deletions::of).map(DeletionView::of).orElse(null));
    }

    record RevisionsView(
            List<RevisionView> revisions, @Nullable DeletionView deleted) {}

    record RevisionView(
            String id,
            String state,
            Instant receivedAt,
            String source,
            @Nullable String commit,
            @Nullable String author,
            List<String> files,
            String opaVersion,
            List<ErrorView> errors) {

        static RevisionView of(Revision revision) {
            return new RevisionView(
                    revision.id().hash(),
                    revision.state().name().toLowerCase(Locale.ROOT),
                    revision.receivedAt(),
                    revision.origin().source(),
                    revision.origin().commit(),
                    revision.origin().author(),
                    revision.files(),
                    revision.opaVersion(),
                    ErrorView.of(revision.diagnostics()));
        }
    }
}
