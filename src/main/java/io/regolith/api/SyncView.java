package io.regolith.api;

import io.regolith.release.Verdict;
import io.regolith.source.SyncReport;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The answer to a sync, which {@code regolith sync} also reads. */
public record SyncView(
        String repository,
        @Nullable String commit,
        List<VerdictView> policies,
        List<ErrorView> errors,
        List<DeletionView> deleted) {

    public static SyncView of(SyncReport report) {
        return new SyncView(
                report.repository(),
                report.commit(),
                report.verdicts().stream().map(VerdictView::of).toList(),
                ErrorView.of(report.strays()),
                report.deleted().stream().map(DeletionView::of).toList());
    }

    /** What became of one policy. */
    public record VerdictView(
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
