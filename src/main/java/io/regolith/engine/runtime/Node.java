package io.regolith.engine.runtime;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A place under {@code data} that the modules define. */
public sealed interface Node {
    /** A package, or a prefix of packages or of dotted rule names. */
    record Branch(Map<String, Node> children) implements Node {}

    /** A rule, by its number. */
    record Leaf(int rule) implements Node {}

    /** The paths from this node to the rules below it. */
    default Stream<List<String>> leafPaths() {
        if (!(this instanceof Branch branch)) {
            return Stream.of(List.of());
        }
        return branch.children().entrySet().stream()
                .flatMap(child -> child.getValue()
                        .leafPaths()
                        .map(rest -> Stream.concat(Stream.of(child.getKey()), rest.stream())
                                .toList()));
    }
}
