package io.regolith.door.git;

import io.regolith.catalog.Content;
import io.regolith.catalog.PolicyFiles;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** All the gate's documents at one moment. */
final class Documents {
    /** A policy needs a module, and one that holds documents has nothing to evaluate. */
    private static final Content MODULE =
            Content.of("# Holds the Git gate's documents as files.\npackage git.documents\n");

    private final Map<DocumentName, Document> byName = new HashMap<>();

    /** The files of a policy that holds these documents. */
    static Map<String, Content> asPolicy(Map<String, Content> documents) {
        Map<String, Content> files = new HashMap<>(documents);
        files.put(PolicyFiles.POLICY, MODULE);
        return files;
    }

    /** Adds the documents among a policy's files, in the place of any that have their names. */
    void add(PolicyFiles files, @Nullable String source) {
        files.byPath()
                .forEach((path, content) -> DocumentName.ofPath(path)
                        .ifPresent(name -> byName.put(name, new Document(name, path, content, source))));
    }

    Optional<Document> find(DocumentName name) {
        return Optional.ofNullable(byName.get(name));
    }

    /** Sorted by name. */
    List<Document> ofKind(DocumentKind kind) {
        return byName.values().stream()
                .filter(document -> document.name().kind() == kind)
                .sorted(Comparator.comparing(document -> document.name().name()))
                .toList();
    }
}
