package io.regolith.source;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import io.regolith.catalog.Content;
import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.PolicyId;
import io.regolith.catalog.RevisionId;
import io.regolith.compile.CompileException;
import io.regolith.compile.Diagnostic;
import io.regolith.release.Verdict;
import io.regolith.settings.ByteSize;
import io.regolith.source.pull.BundleContents;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Reads the policies in one source's successive trees. It remembers the last tree's files, so that only changed ones
 * are read and hashed; they cost no memory of their own, as the snapshot holds the same objects.
 */
final class TreeReader {
    private final String repository;
    private final String scope;
    private final Optional<PolicyId> named;
    private final PolicyId whole;
    private final ByteSize maxFileSize;
    private final List<DocumentFolder> documentFolders;

    private Map<Object, Content> lastByStamp = Map.of();

    /** The last plain tree's revision by the hash of its files as they were found, since joining data is dear. */
    private Map<RevisionId, PolicyFiles> lastPlain = Map.of();

    /** With a name for it, each tree is one policy, whatever its layout. */
    TreeReader(
            String repository,
            String scope,
            Optional<PolicyId> named,
            ByteSize maxFileSize,
            List<DocumentFolder> documentFolders) {
        this.documentFolders = documentFolders;
        this.scope = scope;
        this.named = named;
        this.whole = named.orElse(SourceSpec.defaultPolicy(repository));
        this.repository = repository;
        this.maxFileSize = maxFileSize;
    }

    /**
     * What a tree holds.
     *
     * @param unreadable the policies with a file that could not be taken. None is ever served without one of its files
     */
    record Reading(Map<PolicyId, PolicyFiles> policies, List<Verdict> unreadable, List<Diagnostic> strays) {}

    Reading read(Fetched fetched) {
        return switch (fetched) {
            case Fetched.Bundled bundled -> new Reading(Map.of(whole, bundled.files()), List.of(), List.of());
            case Tree tree -> readTree(tree);
        };
    }

    private Reading readTree(Tree tree) {
        Map<Object, Content> byStamp = new HashMap<>();
        PolicyLayout layout = PolicyLayout.of(repository, tree, scope);
        Reading reading = plainFiles(tree, layout)
                .map(files -> readPlain(files, byStamp))
                .orElseGet(() -> readLayout(layout, byStamp));
        for (DocumentFolder folder : documentFolders) {
            folder.policyIn(repository).ifPresent(id -> addDocuments(id, folder, tree, byStamp, reading));
        }
        lastByStamp = byStamp;
        return reading;
    }

    /** Empty unless the tree is to be one policy. */
    private Optional<Map<String, List<Tree.File>>> plainFiles(Tree tree, PolicyLayout layout) {
        if (named.isEmpty() && !layout.policies().isEmpty()) {
            return Optional.empty();
        }
        Map<String, List<Tree.File>> files = PlainLayout.files(tree, scope);
        return Optional.of(files).filter(_ -> named.isPresent() ? !files.isEmpty() : PlainLayout.isMeant(files));
    }

    private Reading readPlain(Map<String, List<Tree.File>> files, Map<Object, Content> byStamp) {
        var reading = new Reading(new HashMap<>(), new ArrayList<>(), List.of());
        try {
            reading.policies()
                    .put(whole, assemble(new PolicyFiles(read(files, byStamp).requireWhole())));
        } catch (CompileException faults) {
            reading.unreadable().add(Verdict.rejected(whole, null, faults.diagnostics()));
        }
        return reading;
    }

    private PolicyFiles assemble(PolicyFiles found) throws CompileException {
        PolicyFiles assembled = lastPlain.get(found.revision());
        if (assembled == null) {
            assembled = BundleContents.ofTree(found.byPath()).toPolicy();
            lastPlain = Map.of(found.revision(), assembled);
        }
        return assembled;
    }

    private Reading readLayout(PolicyLayout layout, Map<Object, Content> byStamp) {
        var reading = new Reading(new HashMap<>(), new ArrayList<>(), layout.strays());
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
        try {
            reading.policies().put(id, folder.assemble(read(files, byStamp).requireWhole()));
        } catch (CompileException faults) {
            reading.unreadable().add(Verdict.rejected(id, null, faults.diagnostics()));
        }
    }

    /** Files by their path in a revision. Each has either a content or a fault. */
    private record Batch(Map<String, Content> contents, Map<String, Diagnostic> faults) {
        Map<String, Content> requireWhole() throws CompileException {
            if (!faults.isEmpty()) {
                throw new CompileException(List.copyOf(faults.values()));
            }
            return contents;
        }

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
