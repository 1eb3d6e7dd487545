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

/**
 * Which files of a tree make up which policy. Every {@code policy.rego}, at any depth, is a policy, and its three
 * nearest folders are the group, the name and the version.
 *
 * @param policies for each, the files by the name that they have in a revision. More than one file for a name is a fault
 * @param strays the {@code policy.rego} files that lie where they can name no policy
 */
record PolicyLayout(SortedMap<PolicyId, Map<String, List<Tree.File>>> policies, List<Diagnostic> strays) {

    static PolicyLayout of(String repository, Tree tree) {
        var layout = new PolicyLayout(new TreeMap<>(), new ArrayList<>());
        tree.files().stream()
                .filter(file -> knownName(file.name()).isPresent())
                .collect(groupingBy(Tree.File::folder, TreeMap::new, toList()))
                .values()
                .forEach(files -> layout.addFolder(repository, files));
        return layout;
    }

    /** Letter case is ignored: a {@code Data.json} that went unnoticed would leave a deny list empty. */
    static Optional<String> knownName(String fileName) {
        return PolicyFiles.KNOWN_NAMES.stream()
                .filter(fileName::equalsIgnoreCase)
                .findFirst();
    }

    private void addFolder(String repository, List<Tree.File> files) {
        Tree.File module = files.stream()
                .filter(file -> file.name().equalsIgnoreCase(PolicyFiles.POLICY))
                .findFirst()
                .orElse(null);
        if (module == null) {
            return;
        }
        List<String> nearest = List.of(module.folder().split("/")).reversed();
        if (nearest.size() < 3) {
            addStray(module, "a policy must lie in three folders, as in group/name/version/policy.rego");
            return;
        }
        PolicyId.ifValid(repository, nearest.get(2), nearest.get(1), nearest.get(0))
                .ifPresentOrElse(
                        id -> files.forEach(file -> add(id, file)),
                        () -> addStray(module, "each of a policy's three folders needs " + PolicyId.PART_RULE));
    }

    private void add(PolicyId id, Tree.File file) {
        policies.computeIfAbsent(id, _ -> new TreeMap<>())
                .computeIfAbsent(knownName(file.name()).orElseThrow(), _ -> new ArrayList<>())
                .add(file);
    }

    private void addStray(Tree.File module, String message) {
        strays.add(new Diagnostic("misplaced_policy", message, module.path(), 0, 0));
    }
}
