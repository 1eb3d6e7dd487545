package io.regolith.source;

import io.regolith.catalog.Content;
import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.PolicyId;
import io.regolith.compile.CompileException;
import java.util.Map;
import java.util.Optional;

/**
 * A bean by which a door has a folder of its own documents synced. The folder becomes one policy of the source, and so
 * has revisions, a lock and a last good state like any other.
 */
public interface DocumentFolder {
    /** The folder's name, at the top of the source. Hidden files and Markdown in it are left out. */
    String name();

    /** The policy that is to hold the documents. Empty if the door takes none from this repository. */
    Optional<PolicyId> policyIn(String repository);

    /** Checks the documents, which come by their paths in the folder, and returns the policy's files. */
    PolicyFiles assemble(Map<String, Content> documents) throws CompileException;
}
