package io.regolith.builtin.pattern;

import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.EvaluationException;
import java.util.function.Supplier;

/**
 * The bounds on one pattern, counted while it is parsed. They are below Go's, so passing one ends the evaluation
 * instead of making the pattern invalid.
 */
final class PatternLimits {
    /** Trees are parsed and walked recursively. */
    private static final int MAX_DEPTH = 500;

    /** Room for a choice between ten thousand host names. RE2/J then needs some tens of megabytes. */
    private static final int MAX_SIZE = 200_000;

    /** The largest named classes have about 700 ranges each. */
    private static final int MAX_RANGES = 500_000;

    private long parts;
    private long ranges;
    private int depth;

    /** Counts a node that has just been parsed. */
    Node checked(Node node) {
        ranges += node instanceof Node.Chars(CharSet set) ? set.rangeCount() : 0;
        if (++parts > MAX_SIZE || node.size() > MAX_SIZE) {
            throw exceeded("has more than " + MAX_SIZE + " parts once its repetitions are written out");
        }
        if (ranges > MAX_RANGES) {
            throw exceeded("has more than " + MAX_RANGES + " ranges in its character classes");
        }
        requireDepth(node.height());
        return node;
    }

    /** Parses what stands between two brackets. */
    Node nested(Supplier<Node> parser) {
        requireDepth(++depth);
        Node node = parser.get();
        depth--;
        return node;
    }

    private static void requireDepth(int levels) {
        if (levels > MAX_DEPTH) {
            throw exceeded("nests deeper than " + MAX_DEPTH + " levels");
        }
    }

    private static EvaluationException exceeded(String what) {
        return new EvaluationException(ErrorCode.LIMIT, "the pattern " + what);
    }
}
