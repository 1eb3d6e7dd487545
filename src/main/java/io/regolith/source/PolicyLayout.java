package io.regolith.source;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.PolicyId;
import io.regolith.compile.Diagnostic;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Which files of a tree make up which policy. Every {@code policy.rego}, at any depth, is a policy, and its three
 * nearest folders are the group, the name and the version. Files are listed by the path that they have in a revision,
 * and more than one file for a path is a fault.
 *
 * @param library the modules under {@code lib/}, less their tests
 * @param strays the {@code policy.rego} files that lie where they can name no policy
 */
record PolicyLayout(
        SortedMap<PolicyId, Map<String, List<Tree.File>>> policies,
        Map<String, List<Tree.File>> library,
        List<Diagnostic> strays) {

    private static final int POLICY_DEPTH = 3;

    /**
     * Lays out what is in the scope, and the {@code lib/} both there and at the top of the tree.
     *
     * @param scope empty for the whole tree, or a folder with a final slash
     */
    static PolicyLayout of(String repository, Tree tree, String scope) {
        var layout = new PolicyLayout(new TreeMap<>(), new TreeMap<>(), new ArrayList<>());
        tree.files().stream()
                .filter(file -> PolicyFiles.knownName(file.name()).isPresent())
                .collect(groupingBy(Tree.File::folder, TreeMap::new, toList()))
                .forEach((folder, files) -> layout.addFolder(repository, scope, folder, files));
        return layout;
    }

    private void addFolder(String repository, String scope, String folder, List<Tree.File> files) {
        Optional<Tree.File> policy = files.stream()
                .filter(file -> file.name().equalsIgnoreCase(PolicyFiles.POLICY))
                .findFirst();
        // XFSC lets a group be called lib, and then its policies stay policies.
        Optional<String> inLibrary = libraryFolder(scope, folder)
                .filter(path -> policy.isEmpty() || names(path).size() < POLICY_DEPTH);
        if (inLibrary.isPresent()) {
            files.stream()
                    .filter(file -> PolicyFiles.isRego(file.name()) && !PolicyFiles.isTest(file.name()))
                    .forEach(file -> put(library, inLibrary.get() + file.name(), file));
        } else if (policy.isPresent() && folder.startsWith(scope)) {
            addPolicy(repository, policy.get(), files);
        }
    }

    private static Optional<String> libraryFolder(String scope, String folder) {
        return Stream.of(scope, "")
                .map(top -> top + PolicyFiles.LIBRARY)
                .filter(library -> folder.regionMatches(true, 0, library, 0, library.length()))
                .map(library -> PolicyFiles.LIBRARY + folder.substring(library.length()))
                .findFirst();
    }

    private void addPolicy(String repository, Tree.File module, List<Tree.File> files) {
        List<String> nearest = names(module.folder()).reversed();
        if (nearest.size() < POLICY_DEPTH) {
            addStray(module, "a policy must lie in three folders, as in group/name/version/policy.rego");
            return;
        }
        PolicyId.ifValid(repository, nearest.get(2), nearest.get(1), nearest.get(0))
                .map(id -> policies.computeIfAbsent(id, _ -> new TreeMap<>()))
                .ifPresentOrElse(
                        byPath -> files.forEach(file ->
                                put(byPath, PolicyFiles.knownName(file.name()).orElseThrow(), file)),
                        () -> addStray(module, "each of a policy's three folders needs " + PolicyId.PART_RULE));
    }

    private static List<String> names(String folder) {
        return List.of(folder.split("/"));
    }

    private static void put(Map<String, List<Tree.File>> byPath, String path, Tree.File file) {
        byPath.computeIfAbsent(path, _ -> new ArrayList<>()).add(file);
    }

    private void addStray(Tree.File module, String message) {
        strays.add(new Diagnostic("misplaced_policy", message, module.path(), 0, 0));
    }
}
