package io.regolith.door.jitsudo;

import io.regolith.catalog.Content;
import io.regolith.compile.CompileException;
import io.regolith.compile.Diagnostic;
import io.regolith.compile.RegoSource;
import io.regolith.http.Problem;
import io.regolith.settings.ByteSize;
import io.regolith.source.Library;
import io.regolith.value.Utf8;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The files of a revision. All policies of a type share one package, yet each is evaluated on its own. So each is moved
 * below {@code data.<its id>}, together with a copy of the libraries that it can reach.
 */
final class Modules {
    /** Below this and a type's name lie its libraries once more, so that one that no policy uses is checked too. */
    private static final String LIBRARIES = "libraries_of_";

    private static final Pattern MOVED = Pattern.compile("(?:pol_[0-9A-Z]{26}|" + LIBRARIES + "[a-z]+)\\.");

    /** The copies grow as policies times libraries. */
    private static final int MAX_MODULES = 20_000;

    private static final ByteSize MAX_SIZE = new ByteSize(64L << 20);

    private final Map<String, Content> files = new HashMap<>();
    private final Map<String, String> namesByFile = new HashMap<>();
    private long size;

    Modules(List<Policy> policies) {
        policies.forEach(policy -> files.put(Policy.sourceFile(policy.id()), policy.rego()));
        for (PolicyType type : PolicyType.values()) {
            addAll(
                    type,
                    policies.stream()
                            .filter(policy -> policy.enabled() && policy.type() == type)
                            .toList());
        }
    }

    /** Where a revision has a rule of this policy. */
    static List<String> pathOf(Policy policy, String rule) {
        return Stream.of(List.of(policy.id()), policy.type().packagePath(), List.of(rule))
                .flatMap(List::stream)
                .toList();
    }

    Map<String, Content> files() {
        return files;
    }

    /** In the terms of what was sent. Moving keeps rows but not columns. */
    String describe(CompileException faults) {
        return faults.diagnostics().stream().map(this::describe).distinct().collect(Collectors.joining("\n"));
    }

    private String describe(Diagnostic fault) {
        String name = namesByFile.get(fault.location().file());
        String place = name == null ? "" : name + ".rego:" + fault.location().row() + ": ";
        return place + fault.code() + ": " + MOVED.matcher(fault.message()).replaceAll("");
    }

    private void addAll(PolicyType type, List<Policy> enabled) {
        Map<Boolean, List<Policy>> deciding = enabled.stream().collect(Collectors.partitioningBy(Policy::decides));
        var library = new Library();
        Map<String, Policy> libraries = new HashMap<>();
        for (Policy module : deciding.getOrDefault(false, List.of())) {
            library.add(fileOf(module), module.rego());
            libraries.put(fileOf(module), module);
            add(LIBRARIES + type.word(), module);
        }
        for (Policy policy : deciding.getOrDefault(true, List.of())) {
            add(policy.id(), policy);
            library.reachedFrom(Map.of(fileOf(policy), policy.rego()))
                    .forEach(file -> add(policy.id(), Objects.requireNonNull(libraries.get(file))));
        }
    }

    private void add(String below, Policy module) {
        size += module.rego().bytes().length;
        if (namesByFile.size() == MAX_MODULES || size > MAX_SIZE.bytes()) {
            String detail = "the enabled policies, each with the libraries that it reaches, can have %d modules and %s";
            throw new Problem(400, "policies_too_large", detail.formatted(MAX_MODULES, MAX_SIZE));
        }
        String file = below + "/" + fileOf(module);
        files.put(file, Content.of(Utf8.encode(new RegoSource(module.rego().rego()).movedBelow(below))));
        namesByFile.put(file, module.name());
    }

    /** A name can be any text, so it is no part of a path. */
    private static String fileOf(Policy module) {
        return module.id() + ".rego";
    }
}
