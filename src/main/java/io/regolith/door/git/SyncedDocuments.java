package io.regolith.door.git;

import io.regolith.catalog.Content;
import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.PolicyId;
import io.regolith.compile.CompileException;
import io.regolith.compile.Diagnostic;
import io.regolith.settings.Settings;
import io.regolith.source.DocumentFolder;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Takes the folder {@code git-gate} of the source that the operator named. One bad file holds back all. */
@Singleton
public final class SyncedDocuments implements DocumentFolder {
    private final Optional<PolicyId> policy;

    public SyncedDocuments(Settings settings) {
        this.policy =
                settings.get(GitSettings.SOURCE).map(source -> new PolicyId(source, "git", "documents", "synced"));
    }

    /** Empty if no source is named. */
    Optional<PolicyId> policy() {
        return policy;
    }

    @Override
    public String name() {
        return "git-gate";
    }

    @Override
    public Optional<PolicyId> policyIn(String repository) {
        return policy.filter(id -> id.repository().equals(repository));
    }

    @Override
    public PolicyFiles assemble(Map<String, Content> documents) throws CompileException {
        List<Diagnostic> faults = new ArrayList<>();
        Map<DocumentName, String> paths = new HashMap<>();
        new TreeMap<>(documents).forEach((path, content) -> {
            String file = name() + "/" + path;
            try {
                DocumentName name = DocumentName.ofPath(path).orElseThrow(() -> misplaced(file));
                if (paths.put(name, file) instanceof String other) {
                    String message = "%s is the %s too; keep only one".formatted(other, name);
                    throw new CompileException(new Diagnostic("ambiguous_file", message, file, 0, 0));
                }
                var _ = new Document(name, file, content, null).read();
            } catch (CompileException inFile) {
                faults.addAll(inFile.diagnostics());
            }
        });
        if (!faults.isEmpty()) {
            throw new CompileException(faults);
        }
        return new PolicyFiles(Documents.asPolicy(documents));
    }

    /** A binding that went unnoticed would leave a policy unenforced. */
    private static CompileException misplaced(String file) {
        String message = "a document must be NAME.yaml, NAME.yml or NAME.json in one of the folders %s; a name has %s"
                .formatted(DocumentKind.FOLDERS, DocumentName.RULE);
        return new CompileException(new Diagnostic("misplaced_document", message, file, 0, 0));
    }
}
