package io.regolith.source;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import io.regolith.catalog.Content;
import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.PolicyId;
import io.regolith.compile.CompileException;
import io.regolith.compile.Diagnostic;
import io.regolith.release.Verdict;
import io.regolith.settings.ByteSize;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Reads the policies in one source's successive trees. It remembers the last tree's files, so that only changed ones
 * are read and hashed; they cost no memory of their own, as the snapshot holds the same objects.
 */
final class TreeReader {
    private final String repository;
    private final String scope;
    private final ByteSize maxFileSize;
    private final List<DocumentFolder> documentFolders;

    private Map<Object, Content> lastByStamp = Map.of();

    TreeReader(String repository, String scope, ByteSize maxFileSize, List<DocumentFolder> documentFolders) {
        this.documentFolders = documentFolders;
        this.scope = scope;
        this.repository = repository;
        this.maxFileSize = maxFileSize;
    }

    /**
     * What a tree holds.
     *
     * @param unreadable the policies with a file that could not be taken. None is ever served without one of its files
     */
    record Reading(Map<PolicyId, PolicyFiles> policies, List<Verdict> unreadable, List<Diagnostic> strays) {}

    Reading read(Tree tree) {
        PolicyLayout layout = PolicyLayout.of(repository, tree, scope);
        var reading = new Reading(new HashMap<>(), new ArrayList<>(), layout.strays());
        Map<Object, Content> byStamp = new HashMap<>();
        Batch shared = read(layout.library(), byStamp);
        var library = new Library();
        shared.contents().forEach(library::add);
        shared.faults().keySet().forEach(library::addUnknown);
        layout.policies().forEach((id, files) -> {
            Batch policy = read(files, byStamp);
            library.reachedFrom(policy.contents()).forEach(path -> policy.take(path, shared));
            if (policy.faults().isEmpty()) {
                reading.policies().put(id, new PolicyFiles(policy.contents()));
            } else {
                reading.unreadable()
                        .add(Verdict.rejected(
                                id, null, List.copyOf(policy.faults().values())));
            }
        });
        for (DocumentFolder folder : documentFolders) {
            folder.policyIn(repository).ifPresent(id -> addDocuments(id, folder, tree, byStamp, reading));
        }
        lastByStamp = byStamp;
        return reading;
    }

    private void addDocuments(
            PolicyId id, DocumentFolder folder, Tree tree, Map<Object, Content> byStamp, Reading reading) {
        String top = scope + folder.name() + "/";
        Map<String, List<Tree.File>> files = tree.files().stream()
                .filter(file -> file.path().startsWith(top))
                .collect(groupingBy(file -> file.path().substring(top.length())));
        files.keySet().removeIf(path -> path.startsWith(".") || path.contains("/.") || path.endsWith(".md"));
        if (files.isEmpty()) {
            return;
        }
        Batch documents = read(files, byStamp);
        try {
            if (!documents.faults().isEmpty()) {
                throw new CompileException(List.copyOf(documents.faults().values()));
            }
            reading.policies().put(id, folder.assemble(documents.contents()));
        } catch (CompileException faults) {
            reading.unreadable().add(Verdict.rejected(id, null, faults.diagnostics()));
        }
    }

    /** Files by their path in a revision. Each has either a content or a fault. */
    private record Batch(Map<String, Content> contents, Map<String, Diagnostic> faults) {
        void take(String path, Batch from) {
            if (from.contents.containsKey(path)) {
                contents.put(path, from.contents.get(path));
            } else {
                faults.put(path, from.faults.get(path));
            }
        }
    }

    private Batch read(Map<String, List<Tree.File>> filesByPath, Map<Object, Content> byStamp) {
        var batch = new Batch(new HashMap<>(), new TreeMap<>());
        filesByPath.forEach((path, files) -> {
            try {
                Content content = read(files);
                byStamp.put(files.getFirst().stamp(), content);
                batch.contents().put(path, content);
            } catch (Unreadable fault) {
                batch.faults().put(path, new Diagnostic(fault.code, String.valueOf(fault.getMessage()), path, 0, 0));
            }
        });
        return batch;
    }

    private Content read(List<Tree.File> candidates) throws Unreadable {
        if (candidates.size() > 1) {
            String paths = candidates.stream().map(Tree.File::path).sorted().collect(joining(" and "));
            throw new Unreadable("ambiguous_file", paths + " are the same file of the same policy; keep only one");
        }
        Tree.File file = candidates.getFirst();
        if (file.isSymbolicLink()) {
            throw new Unreadable("symbolic_link", "symbolic links are not followed; put the file itself here");
        }
        Content known = lastByStamp.get(file.stamp());
        return known != null ? known : readAnew(file);
    }

    private Content readAnew(Tree.File file) throws Unreadable {
        try {
            if (file.size() > maxFileSize.bytes()) {
                throw new Unreadable(
                        "file_too_large",
                        "the file is larger than %s; shrink it or raise %s"
                                .formatted(maxFileSize, SourceSettings.MAX_FILE_SIZE));
            }
            return Content.of(file.read());
        } catch (IOException failure) {
            throw new Unreadable("unreadable_file", "the file cannot be read: " + failure);
        }
    }

    private static final class Unreadable extends Exception {
        final String code;

        Unreadable(String code, String message) {
            super(message, null, false, false);
            this.code = code;
        }
    }
}
