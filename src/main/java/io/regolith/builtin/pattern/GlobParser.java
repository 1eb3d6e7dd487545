package io.regolith.builtin.pattern;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.text.ByteText;
import io.regolith.builtin.text.Cursor;
import java.util.ArrayList;
import java.util.List;

/** Reads a glob in the syntax of gobwas/glob, the library that OPA uses. */
final class GlobParser {
    private static final Node ANYTHING = Node.Repeat.anyNumberOf(Node.Chars.of(CharSet.ALL));

    private final Cursor in;
    private final Node.Chars withinSegment;
    private final PatternLimits limits = new PatternLimits();

    private GlobParser(String glob, String delimiters) {
        this.in = new Cursor(glob);
        this.withinSegment = Node.Chars.of(CharSet.anyOf(delimiters).complement());
    }

    static Regex parse(String glob, String delimiters) {
        if (ByteText.hasRawBytes(glob)) {
            throw BuiltinException.failed("the pattern is not UTF-8");
        }
        Node body = new GlobParser(glob, delimiters).sequence("");
        return new Regex(Node.Sequence.of(List.of(Node.Anchor.TEXT_START, body, Node.Anchor.TEXT_END)), List.of());
    }

    private Node sequence(String terminators) {
        List<Node> parts = new ArrayList<>();
        while (!in.atEnd() && !in.seesOneOf(terminators)) {
            parts.add(limits.checked(term()));
        }
        return limits.checked(Node.Sequence.of(parts));
    }

    private Node term() {
        if (in.accept('*')) {
            return in.skipWhile(next -> next == '*')
                    ? ANYTHING
                    : Node.Repeat.anyNumberOf(limits.checked(withinSegment));
        }
        if (in.accept('?')) {
            return withinSegment;
        }
        if (in.accept('[')) {
            return Node.Chars.of(in.accept('!') ? brackets().complement() : brackets());
        }
        // Text is compared as bytes, so unlike a class it does not take a raw byte for U+FFFD.
        return in.accept('{') ? limits.nested(this::braces) : new Node.Chars(CharSet.of(escapable()));
    }

    private Node braces() {
        List<Node> options = new ArrayList<>();
        do {
            options.add(sequence(",}"));
        } while (in.accept(','));
        expect('}');
        return Node.Choice.of(options);
    }

    /** Either one range, which knows no escapes, or a list of characters in which a hyphen is ordinary. */
    private CharSet brackets() {
        int start = in.position();
        int first = in.next();
        if (in.accept('-')) {
            int last = in.next();
            expect(']');
            if (last < first) {
                throw RegexParser.malformed(in, "a range is backwards");
            }
            return CharSet.range(first, last);
        }
        in.moveTo(start);
        if (in.sees("]")) {
            throw RegexParser.malformed(in, "a class is empty");
        }
        var members = new CharSet.Builder();
        while (!in.atEnd() && !in.sees("]")) {
            int member = escapable();
            members.add(member, member);
        }
        expect(']');
        return members.build();
    }

    private int escapable() {
        if (in.accept('\\') && in.atEnd()) {
            throw RegexParser.malformed(in, "it ends with a backslash");
        }
        return in.next();
    }

    private void expect(char closer) {
        if (!in.accept(closer)) {
            throw RegexParser.malformed(in, "a " + closer + " is missing");
        }
    }
}
