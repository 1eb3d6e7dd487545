package io.regolith.catalog;

import io.regolith.compile.Diagnostic;
import io.regolith.value.RegoObject;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A revision that has been judged and whose content is stored, ready for {@link Catalog#publish}. */
public sealed interface Candidate {
    PolicyId policy();

    PolicyFiles files();

    /** What the gate found, as it is shown. */
    RegoObject report();

    /**
     * Becomes the active revision, at once or on approval.
     *
     * @param executable held until the snapshot has it, which spares linking it a second time
     * @param comparedWith the revision that was active when these files were judged
     * @param holdReason why the revision must wait for approval, if it must
     */
    record Accepted(
            PolicyId policy,
            PolicyFiles files,
            RegoObject report,
            String wasmDigest,
            Executable executable,
            @Nullable RevisionId comparedWith,
            @Nullable String holdReason)
            implements Candidate {}

    /** Is kept with its diagnostics, and changes nothing that is served. */
    record Rejected(PolicyId policy, PolicyFiles files, RegoObject report, List<Diagnostic> diagnostics)
            implements Candidate {}
}
