package io.regolith.catalog;

import io.regolith.compile.Diagnostic;
import java.util.List;

/** A revision that has been judged and whose content is stored, ready for {@link Catalog#publish}. */
public sealed interface Candidate {
    PolicyId policy();

    PolicyFiles files();

    /**
     * Becomes the active revision.
     *
     * @param executable held until the snapshot has it, which spares linking it a second time
     */
    record Accepted(PolicyId policy, PolicyFiles files, String wasmDigest, Executable executable)
            implements Candidate {}

    /** Is kept with its diagnostics, and changes nothing that is served. */
    record Rejected(PolicyId policy, PolicyFiles files, List<Diagnostic> diagnostics) implements Candidate {}
}
