package io.regolith.api;

import io.regolith.http.Problem;
import io.regolith.release.Verdict;
import io.regolith.source.SourceException;
import io.regolith.source.Sources;
import io.regolith.source.SyncReport;
import io.regolith.source.Syncer;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Locale;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** The sources that policies come from. */
@Path("/api/v1/sources")
@Tag(name = "Sources")
public final class SourcesResource {
    private final Sources sources;

    SourcesResource(Sources sources) {
        this.sources = sources;
    }

    @POST
    @Path("{repository}/sync")
    @Operation(summary = "Sync a source now, and answer when done with the outcome for each policy")
    public Uni<SyncView> sync(@RestPath String repository) {
        Syncer syncer = sources.find(repository).orElseThrow(this::unknownSource);
        return Uni.createFrom()
                .completionStage(syncer.syncNow())
                .map(SyncView::of)
                .onFailure(SourceException.class)
                .transform(failure -> new Problem(502, "source_unavailable", String.valueOf(failure.getMessage())));
    }

    private Problem unknownSource() {
        return new Problem(404, "unknown_source", "no source has this repository; there are " + sources.repositories());
    }

    record SyncView(String repository, @Nullable String commit, List<VerdictView> policies, List<ErrorView> errors) {
        static SyncView of(SyncReport report) {
            List<VerdictView> policies =
                    report.verdicts().stream().map(VerdictView::of).toList();
            return new SyncView(report.repository(), report.commit(), policies, ErrorView.of(report.strays()));
        }
    }

    record VerdictView(
            String policy,
            String outcome,
            @Nullable String revision,
            List<ErrorView> errors,
            List<ErrorView> warnings) {
        static VerdictView of(Verdict verdict) {
            return new VerdictView(
                    verdict.policy().toString(),
                    verdict.kind().name().toLowerCase(Locale.ROOT),
                    verdict.revision() == null ? null : verdict.revision().hash(),
                    ErrorView.of(verdict.diagnostics()),
                    ErrorView.of(verdict.warnings()));
        }
    }
}
