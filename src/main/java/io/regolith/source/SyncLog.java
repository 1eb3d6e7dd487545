package io.regolith.source;

import io.regolith.catalog.CatalogUnavailableException;
import io.regolith.catalog.LogText;
import io.regolith.compile.Diagnostic;
import io.regolith.release.Verdict;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jboss.logging.Logger;

/** Logs one source's syncs. Most find nothing new and are silent, and a fault is logged once while it lasts. */
final class SyncLog {
    private static final Logger LOG = Logger.getLogger(SyncLog.class);

    /** Past this many, the summary stands for the single activations. */
    private static final int MAX_ACTIVATIONS_LISTED = 20;

    private final SourceSpec source;

    private Set<String> knownFaults = Set.of();
    private boolean lastSucceeded;

    SyncLog(SourceSpec source) {
        this.source = source;
    }

    void succeeded(SyncReport report) {
        long activated = report.count(Verdict.Kind.ACTIVATED);
        long held = report.count(Verdict.Kind.HELD);
        if (activated <= MAX_ACTIVATIONS_LISTED) {
            report.verdicts().stream()
                    .filter(verdict -> verdict.kind() == Verdict.Kind.ACTIVATED)
                    .forEach(verdict -> LOG.infof("Activated %s, revision %s", verdict.policy(), verdict.revision()));
        }
        Set<String> faults = faults(report);
        faults.stream().filter(fault -> !knownFaults.contains(fault)).forEach(LOG::warn);
        if (!lastSucceeded || activated > 0 || !faults.equals(knownFaults)) {
            LOG.infof(
                    "Synced %s from %s%s: %d activated, %d unchanged, %d rejected%s",
                    report.repository(),
                    source,
                    report.commit() == null ? "" : " at " + report.commit(),
                    activated,
                    report.count(Verdict.Kind.UNCHANGED),
                    report.count(Verdict.Kind.REJECTED),
                    held == 0 ? "" : ", " + held + " held");
        }
        knownFaults = faults;
        lastSucceeded = true;
    }

    void failed(Throwable failure) {
        String fault = "Cannot sync %s, whose policies stay as they are: %s"
                .formatted(source.repository(), LogText.of(failure.getMessage()));
        if (!knownFaults.contains(fault)) {
            boolean expected = failure instanceof SourceException || failure instanceof CatalogUnavailableException;
            LOG.warn(fault, expected ? null : failure);
        }
        knownFaults = Set.of(fault);
        lastSucceeded = false;
    }

    private static Set<String> faults(SyncReport report) {
        Set<String> lines = new LinkedHashSet<>();
        if (report.verdicts().isEmpty()) {
            lines.add(report.repository() + " holds no group/name/version/policy.rego");
        }
        for (Verdict verdict : report.verdicts()) {
            verdict.diagnostics().forEach(fault -> lines.add(line("Rejected " + verdict.policy(), fault)));
            verdict.warnings().forEach(fault -> lines.add(line("Warning for " + verdict.policy(), fault)));
        }
        report.strays().forEach(fault -> lines.add(line("Skipped a file of " + report.repository(), fault)));
        report.deleted()
                .forEach(gone -> lines.add("%s was deleted from its source, and is %s"
                        .formatted(gone.policy(), gone.retired() ? "retired" : "still served")));
        return lines;
    }

    private static String line(String subject, Diagnostic fault) {
        return LogText.of(subject + ": " + fault);
    }
}
