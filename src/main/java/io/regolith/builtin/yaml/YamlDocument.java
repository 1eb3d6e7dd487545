package io.regolith.builtin.yaml;

import io.regolith.builtin.yaml.Node.Entry;
import io.regolith.builtin.yaml.Node.Mapping;
import io.regolith.builtin.yaml.Node.Scalar;
import io.regolith.builtin.yaml.Node.Sequence;
import io.regolith.value.RegoValue;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The only document of a file, which can tell where its parts were written. */
public final class YamlDocument {
    private final Node root;
    private final RegoValue value;

    YamlDocument(Node root, RegoValue value) {
        this.root = root;
        this.value = value;
    }

    public RegoValue value() {
        return value;
    }

    /**
     * The line of a key or an item, or of the nearest thing around it that was written.
     *
     * @param path keys as strings, and positions in lists as integers
     */
    public int lineOf(List<?> path) {
        Node node = root;
        int line = node.place().line();
        for (Object step : path) {
            Entry found = child(node.target(), step);
            if (found == null) {
                break;
            }
            line = found.key().place().line();
            node = found.value();
        }
        return line;
    }

    /** For files in which a key that silently replaces an earlier one is more likely a slip than a wish. */
    public void requireDistinctKeys() throws YamlException {
        requireDistinctKeys(root);
    }

    private static void requireDistinctKeys(Node node) throws YamlException {
        if (node instanceof Sequence sequence) {
            for (Node item : sequence.items()) {
                requireDistinctKeys(item);
            }
        } else if (node instanceof Mapping mapping) {
            Set<String> keys = new HashSet<>();
            for (Entry entry : mapping.entries()) {
                if (entry.key() instanceof Scalar key && !keys.add(key.text())) {
                    throw key.place().malformed("this key is already in the mapping");
                }
                requireDistinctKeys(entry.value());
            }
        }
    }

    /** An item of a list stands for its own key. */
    private static @Nullable Entry child(Node parent, Object step) {
        if (parent instanceof Sequence sequence && step instanceof Integer index) {
            return new Entry(sequence.items().get(index), sequence.items().get(index));
        }
        List<Entry> entries = parent instanceof Mapping mapping ? mapping.entries() : List.of();
        return entries.stream()
                .filter(entry -> entry.key() instanceof Scalar key && key.text().equals(step))
                .findFirst()
                .orElse(null);
    }
}
