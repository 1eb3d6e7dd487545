package io.regolith.builtin.pattern;

import io.regolith.value.Utf8;
import java.util.List;

/** A parsed pattern, with its flags and named classes resolved. */
sealed interface Node {
    /** About how many instructions it compiles to. */
    long size();

    /** The greatest product of the counts of nested repetitions. */
    default long repetitions() {
        return 1;
    }

    default int height() {
        return 1;
    }

    /** One character. */
    record Chars(CharSet set) implements Node {
        private static final CharSet SURROGATES = CharSet.range(Character.MIN_SURROGATE, Character.MAX_SURROGATE);

        /** Go reads a byte that is not UTF-8 as U+FFFD, and a subject holds such a byte as a lone surrogate. */
        static Chars of(CharSet set) {
            if (set.contains(Utf8.REPLACEMENT)) {
                return new Chars(set.union(SURROGATES));
            }
            return new Chars(set.intersects(SURROGATES) ? set.minus(SURROGATES) : set);
        }

        @Override
        public long size() {
            return 1;
        }
    }

    /** A condition on a place between characters. */
    enum Anchor implements Node {
        TEXT_START,
        TEXT_END,
        LINE_START,
        LINE_END,
        WORD_BOUNDARY,
        NOT_WORD_BOUNDARY;

        @Override
        public long size() {
            return 1;
        }
    }

    /** Each part in turn. Without parts it matches the empty string. */
    record Sequence(List<Node> parts, long size, long repetitions, int height) implements Node {
        static Node of(List<Node> parts) {
            return parts.size() == 1
                    ? parts.getFirst()
                    : new Sequence(parts, Math.max(1, totalSize(parts)), mostRepetitions(parts), heightOver(parts));
        }
    }

    /** One of the options, the earlier ones being preferred. */
    record Choice(List<Node> options, long size, long repetitions, int height) implements Node {
        static Node of(List<Node> options) {
            return options.size() == 1
                    ? options.getFirst()
                    : new Choice(
                            options,
                            totalSize(options) + options.size(),
                            mostRepetitions(options),
                            heightOver(options));
        }
    }

    /** The body from {@code min} to {@code max} times. */
    record Repeat(Node body, int min, int max, boolean greedy) implements Node {
        static final int UNBOUNDED = -1;

        static Repeat anyNumberOf(Node body) {
            return new Repeat(body, 0, UNBOUNDED, true);
        }

        @Override
        public long size() {
            return copies() * (body.size() + 1);
        }

        @Override
        public long repetitions() {
            return max == 0 ? 1 : copies() * body.repetitions();
        }

        @Override
        public int height() {
            return body.height() + 1;
        }

        private int copies() {
            return Math.max(1, Math.max(min, max));
        }
    }

    /** A capturing group. Groups are numbered from 1 in the order in which they open. */
    record Group(Node body) implements Node {
        @Override
        public long size() {
            return body.size() + 2;
        }

        @Override
        public long repetitions() {
            return body.repetitions();
        }

        @Override
        public int height() {
            return body.height() + 1;
        }
    }

    private static long totalSize(List<Node> nodes) {
        return nodes.stream().mapToLong(Node::size).sum();
    }

    private static long mostRepetitions(List<Node> nodes) {
        return nodes.stream().mapToLong(Node::repetitions).max().orElse(1);
    }

    private static int heightOver(List<Node> nodes) {
        return 1 + nodes.stream().mapToInt(Node::height).max().orElse(0);
    }
}
