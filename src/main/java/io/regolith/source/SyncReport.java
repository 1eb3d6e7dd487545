package io.regolith.source;

import io.regolith.compile.Diagnostic;
import io.regolith.release.Verdict;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one sync found and did.
 *
 * @param commit null for a folder
 * @param verdicts one for each policy in the source, sorted by name
 * @param strays faults in files that belong to no policy
 */
public record SyncReport(String repository, @Nullable String commit, List<Verdict> verdicts, List<Diagnostic> strays) {

    public long count(Verdict.Kind kind) {
        return verdicts.stream().filter(verdict -> verdict.kind() == kind).count();
    }
}
