package io.regolith.source;

import io.regolith.catalog.Deletion;
import io.regolith.compile.Diagnostic;
import io.regolith.release.Verdict;
import io.regolith.source.SourceStatus.Fault;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one sync found and did.
 *
 * @param commit null for a folder
 * @param verdicts one for each policy in the source, sorted by name
 * @param strays faults in files that belong to no policy
 * @param deleted the policies that the source once held, however long ago
 */
public record SyncReport(
        String repository,
        @Nullable String commit,
        List<Verdict> verdicts,
        List<Diagnostic> strays,
        List<Deletion> deleted) {

    public long count(Verdict.Kind kind) {
        return verdicts.stream().filter(verdict -> verdict.kind() == kind).count();
    }

    List<Fault> faults() {
        Stream<Fault> ofPolicies = verdicts.stream()
                .flatMap(verdict -> verdict.diagnostics().stream()
                        .map(fault -> new Fault(verdict.policy().toString(), fault)));
        return Stream.concat(strays.stream().map(fault -> new Fault(null, fault)), ofPolicies)
                .toList();
    }
}
