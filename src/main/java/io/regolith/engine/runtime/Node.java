package io.regolith.engine.runtime;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A place under {@code data} that the modules define. */
public sealed interface Node {
    /** A package, or a prefix of packages or of dotted rule names. */
    record Branch(Map<String, Node> children) implements Node {}

    /** A rule, by its number. */
    record Leaf(int rule) implements Node {}

    /** What is at a path below this node. */
    default Optional<Node> find(List<String> path) {
        Node node = this;
        for (String name : path) {
            node = node instanceof Branch branch ? branch.children().get(name) : null;
        }
        return Optional.ofNullable(node);
    }
}
