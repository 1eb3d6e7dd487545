package io.regolith.builtin.pattern;

import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.EvaluationException;
import java.util.List;

/**
 * Writes a tree as a pattern for RE2/J. It uses no names, named classes or case folding, so nothing depends on RE2/J's
 * Unicode tables, and it steers round the shapes that RE2/J's parser gets wrong or is slow on.
 */
final class Re2Syntax {
    static final String SPECIAL = "\\.+*?()|[]{}^$";

    /** RE2/J takes quadratic time over a long literal or a long choice. This keeps their pieces from being joined. */
    private static final String NOTHING = "(?:)";

    private static final int PARTS_BETWEEN_BREAKS = 256;

    /** A lone high surrogate, which no subject holds. */
    private static final String NO_CHARACTER = "\\x{d800}";

    /**
     * RE2/J's parser copies the rest of the pattern at each group, escape and member of a class, and cannot be
     * interrupted. Copying this many chars takes about a second.
     */
    private static final long MAX_COPIED_CHARS = 5_000_000_000L;

    private final StringBuilder out = new StringBuilder();
    private int parts;
    private long copies;

    private Re2Syntax() {}

    static String of(Node root) {
        var syntax = new Re2Syntax();
        syntax.write(root);
        if (syntax.copies * syntax.out.length() / 2 > MAX_COPIED_CHARS) {
            throw new EvaluationException(
                    ErrorCode.LIMIT, "the pattern has too many groups, classes and escapes for its length");
        }
        return syntax.out.toString();
    }

    private void write(Node node) {
        switch (node) {
            case Node.Chars(CharSet set) -> writeChars(set);
            case Node.Anchor anchor -> writeAnchor(anchor);
            case Node.Sequence sequence -> {
                for (Node part : sequence.parts()) {
                    writeGroupedIf(part instanceof Node.Choice, part);
                    breakNowAndThen();
                }
            }
            case Node.Choice choice -> writeOptions(choice.options());
            case Node.Group(Node body) -> writeGroup("(", body);
            case Node.Repeat repeat -> {
                Node body = repeat.body();
                writeGroupedIf(!(body instanceof Node.Chars || body instanceof Node.Group), body);
                out.append(count(repeat)).append(repeat.greedy() ? "" : "?");
            }
        }
    }

    private void writeOptions(List<Node> options) {
        boolean inBatches = options.size() > PARTS_BETWEEN_BREAKS;
        int step = inBatches ? PARTS_BETWEEN_BREAKS : 1;
        for (int start = 0; start < options.size(); start += step) {
            Node option = Node.Choice.of(options.subList(start, Math.min(start + step, options.size())));
            out.append(start == 0 ? "" : "|");
            writeGroupedIf(option instanceof Node.Choice, option);
            out.append(option instanceof Node.Choice ? NOTHING : "");
        }
    }

    private void writeGroupedIf(boolean needed, Node node) {
        if (needed) {
            writeGroup("(?:", node);
        } else {
            write(node);
        }
    }

    private void writeGroup(String opening, Node body) {
        copies += 2;
        out.append(opening);
        write(body);
        out.append(')');
    }

    private void breakNowAndThen() {
        if (++parts % PARTS_BETWEEN_BREAKS == 0) {
            out.append(NOTHING);
        }
    }

    private void writeChars(CharSet set) {
        if (set.size() == 1) {
            writeCharacter(set.first(0), SPECIAL);
            return;
        }
        // RE2/J turns [Aa] into a literal that ignores case, and later mistakes that for a plain A. One more member,
        // which never matches, keeps it a class, and also lets an empty class be written.
        out.append('[').append(set.size() <= 2 ? NO_CHARACTER : "");
        for (int range = 0; range < set.rangeCount(); range++) {
            copies += 3;
            writeCharacter(set.first(range), "\\[]^-");
            out.append('-');
            writeCharacter(set.last(range), "\\[]^-");
        }
        out.append(']');
    }

    private void writeCharacter(int codePoint, String special) {
        if (special.indexOf(codePoint) >= 0) {
            copies += 2;
            out.append('\\').appendCodePoint(codePoint);
        } else if (Character.getType(codePoint) == Character.SURROGATE) {
            out.append("\\x{").append(Integer.toHexString(codePoint)).append('}');
        } else {
            out.appendCodePoint(codePoint);
        }
    }

    private void writeAnchor(Node.Anchor anchor) {
        copies += anchor == Node.Anchor.LINE_START || anchor == Node.Anchor.LINE_END ? 2 : 0;
        out.append(
                switch (anchor) {
                    case TEXT_START -> "^";
                    case TEXT_END -> "$";
                    case LINE_START -> "(?m:^)";
                    case LINE_END -> "(?m:$)";
                    case WORD_BOUNDARY -> "\\b";
                    case NOT_WORD_BOUNDARY -> "\\B";
                });
    }

    private static String count(Node.Repeat repeat) {
        if (repeat.max() == Node.Repeat.UNBOUNDED && repeat.min() <= 1) {
            return repeat.min() == 0 ? "*" : "+";
        }
        if (repeat.min() == 0 && repeat.max() == 1) {
            return "?";
        }
        return "{" + repeat.min() + "," + (repeat.max() == Node.Repeat.UNBOUNDED ? "" : repeat.max()) + "}";
    }
}
