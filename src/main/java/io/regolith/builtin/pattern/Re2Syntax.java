package io.regolith.builtin.pattern;

import java.util.List;

/**
 * Writes a tree as a pattern for RE2/J. It uses no flags, names or named classes, so nothing depends on RE2/J's
 * Unicode tables, and it steers round the shapes that RE2/J's parser gets wrong or is slow on.
 */
final class Re2Syntax {
    /** RE2/J joins neighbouring literals, and neighbouring classes in a choice, in quadratic time. This parts them. */
    private static final String BREAK = "(?:)";

    private static final int PARTS_BETWEEN_BREAKS = 256;

    /** A lone high surrogate, which no subject holds. */
    private static final String NO_CHARACTER = "\\x{d800}";

    private final StringBuilder out = new StringBuilder();
    private int parts;

    private Re2Syntax() {}

    static String of(Node root) {
        var syntax = new Re2Syntax();
        syntax.write(root);
        return syntax.out.toString();
    }

    private void write(Node node) {
        switch (node) {
            case Node.Chars(CharSet set) -> writeClass(set);
            case Node.Anchor anchor -> out.append(spelling(anchor));
            case Node.Sequence sequence -> writeAll(sequence.parts(), "");
            case Node.Choice choice -> writeAll(choice.options(), "|");
            case Node.Group(Node body) -> {
                out.append('(');
                write(body);
                out.append(')');
            }
            case Node.Repeat repeat -> {
                writeAll(List.of(repeat.body()), "");
                out.append(count(repeat)).append(repeat.greedy() ? "" : "?");
            }
        }
    }

    private void writeAll(List<Node> nodes, String separator) {
        out.append("(?:");
        for (int i = 0; i < nodes.size(); i++) {
            out.append(i == 0 ? "" : separator);
            write(nodes.get(i));
            if (++parts % PARTS_BETWEEN_BREAKS == 0) {
                out.append(BREAK);
            }
        }
        out.append(')');
    }

    /**
     * RE2/J turns a class of two cases, such as [Aa], into a literal that ignores case, and later mistakes that for
     * the plain literal. A member that never matches keeps it a class.
     */
    private void writeClass(CharSet set) {
        boolean single = set.rangeCount() == 1 && set.first(0) == set.last(0);
        out.append(single ? "[" : "[" + NO_CHARACTER);
        for (int range = 0; range < set.rangeCount(); range++) {
            out.append("\\x{").append(Integer.toHexString(set.first(range)));
            out.append("}-\\x{").append(Integer.toHexString(set.last(range))).append('}');
        }
        out.append(']');
    }

    private static String count(Node.Repeat repeat) {
        if (repeat.max() != Node.Repeat.UNBOUNDED) {
            return "{" + repeat.min() + "," + repeat.max() + "}";
        }
        return "{" + repeat.min() + ",}";
    }

    private static String spelling(Node.Anchor anchor) {
        return switch (anchor) {
            case TEXT_START -> "\\A";
            case TEXT_END -> "\\z";
            case LINE_START -> "(?m:^)";
            case LINE_END -> "(?m:$)";
            case WORD_BOUNDARY -> "\\b";
            case NOT_WORD_BOUNDARY -> "\\B";
        };
    }
}
