package io.regolith.cli.local;

import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.PolicyId;
import io.regolith.cli.terminal.CommandFailure;
import io.regolith.cli.terminal.Exit;
import io.regolith.compile.CompileException;
import io.regolith.compile.Location;
import io.regolith.compile.RegoSource;
import io.regolith.decision.replay.RegoLiterals;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * The one policy that queries are about.
 *
 * @param answerPath of the package that the service answers with; empty for plain Rego
 * @param placer turns the name of a module into its path on disk
 */
record Subject(PolicyFiles files, List<String> answerPath, UnaryOperator<Location> placer) {
    static final Subject NONE = new Subject(new PolicyFiles(Map.of()), List.of(), UnaryOperator.identity());

    private static final int MAX_NAMED = 10;

    /** Of several policies, a query that reads the package of only one chooses it. */
    static Subject in(Project project, String query) {
        Set<List<String>> references = new RegoSource(query).dataReferences();
        List<PolicyId> read = project.policies().stream()
                .filter(id ->
                        references.stream().anyMatch(path -> Collections.indexOfSubList(path, id.packagePath()) == 0))
                .toList();
        List<PolicyId> candidates = read.isEmpty() ? project.policies() : read;
        if (candidates.isEmpty()) {
            throw new CommandFailure(
                    Exit.NO, project.placed(null, project.strays()).getFirst().toString());
        }
        if (candidates.size() > 1) {
            throw CommandFailure.usage("choose one of the %d policies with --policy: %s%s"
                    .formatted(
                            candidates.size(),
                            candidates.stream()
                                    .limit(MAX_NAMED)
                                    .map(PolicyId::toString)
                                    .collect(Collectors.joining(", ")),
                            candidates.size() > MAX_NAMED ? ", ..." : ""));
        }
        return of(candidates.getFirst(), project);
    }

    private static Subject of(PolicyId id, Project project) {
        try {
            PolicyFiles files = project.copy().files(id);
            return new Subject(
                    files,
                    files.find(PolicyFiles.MANIFEST).isPresent() ? List.of() : id.packagePath(),
                    place -> files.find(place.file()).isPresent() ? project.placed(id, place) : place);
        } catch (CompileException faults) {
            throw new CommandFailure(
                    Exit.NO, project.placed(id, faults.diagnostics()).getFirst().toString());
        }
    }

    /** The rules of the answer's package by their names, so that a query can say {@code allow}. */
    Map<String, String> ownRules() {
        Map<String, String> references = new HashMap<>();
        files.modules().values().stream()
                .flatMap(module -> new RegoSource(module.rego()).definitions().stream())
                .map(RegoSource.Definition::path)
                .filter(path -> !answerPath.isEmpty()
                        && path.size() > answerPath.size()
                        && Collections.indexOfSubList(path, answerPath) == 0)
                .map(path -> path.subList(0, answerPath.size() + 1))
                .filter(path -> !path.getLast().equals("_"))
                .forEach(path -> references.put(path.getLast(), RegoLiterals.reference(path)));
        return references;
    }
}
