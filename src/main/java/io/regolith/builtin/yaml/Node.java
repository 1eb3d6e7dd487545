package io.regolith.builtin.yaml;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A part of a parsed document, before scalars have types and aliases are expanded. */
sealed interface Node {
    Place place();

    /** The node itself, or the one that an alias stands for. */
    default Node target() {
        return this;
    }

    /** Text, with the tag that was written or that its quotes imply. A plain scalar has the empty tag. */
    record Scalar(String text, String tag, Place place) implements Node {
        boolean isMergeKey() {
            return text.equals(Scalars.MERGE_KEY) && (tag.isEmpty() || tag.equals(Tags.MERGE));
        }
    }

    record Sequence(List<Node> items, Place place) implements Node {}

    record Mapping(List<Entry> entries, Place place) implements Node {}

    record Entry(Node key, Node value) {}

    record Alias(String name, Anchor anchor, Place place) implements Node {
        @Override
        public Node target() {
            return Objects.requireNonNull(anchor.node);
        }
    }

    /** A name can be used from where it is written, which is before the node that it names is complete. */
    final class Anchor {
        private @Nullable Node node;

        void bind(Node complete) {
            node = complete;
        }
    }
}
