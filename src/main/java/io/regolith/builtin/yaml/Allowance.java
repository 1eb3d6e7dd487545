package io.regolith.builtin.yaml;

import io.regolith.builtin.yaml.YamlException.Reason;

/** The nesting and the memory that one pass over a document may use. */
final class Allowance {
    /** Roughly the heap behind one node or value, apart from its text. */
    private static final int NODE_BYTES = 96;

    private final int maxDepth;
    private final long maxWeight;
    private int depth;
    private long weight;

    Allowance(int maxDepth, long maxWeight) {
        this.maxDepth = maxDepth;
        this.maxWeight = maxWeight;
    }

    void enter(Place place) throws YamlException {
        if (++depth > maxDepth) {
            throw new YamlException(Reason.TOO_DEEP, "the YAML nests deeper than " + maxDepth + " levels", place);
        }
    }

    void leave() {
        depth--;
    }

    <T extends Node> T charge(T node) throws YamlException {
        weight +=
                NODE_BYTES + (node instanceof Node.Scalar scalar ? scalar.text().length() : 0);
        if (weight > maxWeight) {
            throw new YamlException(
                    Reason.TOO_LARGE, "the YAML needs more than " + maxWeight + " bytes of memory", node.place());
        }
        return node;
    }
}
