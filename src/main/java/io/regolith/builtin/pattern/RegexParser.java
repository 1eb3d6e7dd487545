package io.regolith.builtin.pattern;

import io.regolith.builtin.Budget;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.text.ByteText;
import io.regolith.builtin.text.Cursor;
import io.regolith.value.Unicode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Reads the structure of a regular expression in Go's syntax. */
final class RegexParser {
    private static final int MAX_REPETITIONS = 1000;

    /** The flags' letters, in the order of their bits. */
    private static final String FLAG_LETTERS = "imsU";

    private static final int IGNORE_CASE = 1;
    private static final int MULTI_LINE = 1 << 1;
    private static final int DOT_MATCHES_NEWLINE = 1 << 2;
    private static final int LAZY = 1 << 3;

    private static final CharSet NOT_NEWLINE = CharSet.of('\n').complement();

    private final Cursor in;
    private final Budget budget;
    private final ClassParser classes;
    private final PatternLimits limits = new PatternLimits();
    private final List<String> groupNames = new ArrayList<>();
    private int flags;

    private RegexParser(String pattern, Budget budget) {
        this.in = new Cursor(pattern);
        this.budget = budget;
        this.classes = new ClassParser(in, pattern.lastIndexOf(":]"), budget);
    }

    static Regex parse(String pattern, Budget budget) {
        if (ByteText.hasRawBytes(pattern)) {
            throw BuiltinException.failed("the pattern is not UTF-8");
        }
        var parser = new RegexParser(pattern, budget);
        Node root = parser.choice();
        if (!parser.in.atEnd()) {
            throw malformed(parser.in, "this ) closes nothing");
        }
        return new Regex(root, parser.groupNames);
    }

    static BuiltinException malformed(Cursor at, String problem) {
        return BuiltinException.failed("the pattern is malformed at offset " + at.position() + ": " + problem);
    }

    private Node choice() {
        List<Node> options = new ArrayList<>();
        do {
            options.add(sequence());
        } while (in.accept('|'));
        return limits.checked(Node.Choice.of(options));
    }

    private Node sequence() {
        List<Node> parts = new ArrayList<>();
        boolean justRepeated = false;
        while (!in.atEnd() && !in.seesOneOf("|)")) {
            budget.step();
            Count count = count();
            if (count == null) {
                addTerm(parts);
            } else if (parts.isEmpty() || justRepeated) {
                throw malformed(in, "a repetition must follow a character, a class or a group");
            } else {
                parts.add(repeat(parts.removeLast(), count));
            }
            justRepeated = count != null;
        }
        return limits.checked(Node.Sequence.of(parts));
    }

    private Node repeat(Node body, Count count) {
        var repeat = new Node.Repeat(body, count.min(), count.max(), in.accept('?') == has(LAZY));
        if (count.max() != Node.Repeat.UNBOUNDED && count.max() < count.min()) {
            throw malformed(in, "a repetition's bounds are backwards");
        }
        if (repeat.repetitions() > MAX_REPETITIONS) {
            throw malformed(in, "something repeats more than " + MAX_REPETITIONS + " times");
        }
        return limits.checked(repeat);
    }

    private @Nullable Count count() {
        int start = in.position();
        Count count =
                switch (in.next()) {
                    case '*' -> new Count(0, Node.Repeat.UNBOUNDED);
                    case '+' -> new Count(1, Node.Repeat.UNBOUNDED);
                    case '?' -> new Count(0, 1);
                    case '{' -> countInBraces();
                    default -> null;
                };
        if (count == null) {
            in.moveTo(start);
        }
        return count;
    }

    /** A brace that does not start a well-formed count is an ordinary character. */
    private @Nullable Count countInBraces() {
        OptionalInt min = number();
        OptionalInt max = min;
        if (in.accept(',')) {
            max = in.sees("}") ? OptionalInt.of(Node.Repeat.UNBOUNDED) : number();
        }
        return min.isPresent() && max.isPresent() && in.accept('}') ? new Count(min.getAsInt(), max.getAsInt()) : null;
    }

    private OptionalInt number() {
        String digits = in.takeWhile(Cursor::isDigit);
        if (digits.isEmpty() || (digits.length() > 1 && digits.startsWith("0"))) {
            return OptionalInt.empty();
        }
        return OptionalInt.of(digits.length() > 4 ? MAX_REPETITIONS + 1 : Integer.parseInt(digits));
    }

    /** Adds no part for {@code (?i)}, and one for each character of {@code \Q…\E}. */
    private void addTerm(List<Node> parts) {
        if (in.accept("\\Q")) {
            Objects.requireNonNullElseGet(in.takeUntil("\\E"), in::takeRest)
                    .codePoints()
                    .forEach(literal -> parts.add(chars(classes.literal(literal, has(IGNORE_CASE)))));
        } else if (in.accept('(')) {
            group().ifPresent(parts::add);
        } else {
            Node.Anchor anchor = anchor();
            parts.add(anchor == null ? chars(character()) : limits.checked(anchor));
        }
    }

    private Node.@Nullable Anchor anchor() {
        int start = in.position();
        Node.Anchor anchor =
                switch (in.next()) {
                    case '^' -> has(MULTI_LINE) ? Node.Anchor.LINE_START : Node.Anchor.TEXT_START;
                    case '$' -> has(MULTI_LINE) ? Node.Anchor.LINE_END : Node.Anchor.TEXT_END;
                    case '\\' ->
                        switch (in.next()) {
                            case 'A' -> Node.Anchor.TEXT_START;
                            case 'z' -> Node.Anchor.TEXT_END;
                            case 'b' -> Node.Anchor.WORD_BOUNDARY;
                            case 'B' -> Node.Anchor.NOT_WORD_BOUNDARY;
                            default -> null;
                        };
                    default -> null;
                };
        if (anchor == null) {
            in.moveTo(start);
        }
        return anchor;
    }

    private CharSet character() {
        if (in.accept('.')) {
            return has(DOT_MATCHES_NEWLINE) ? CharSet.ALL : NOT_NEWLINE;
        }
        return classes.read(has(IGNORE_CASE));
    }

    private Node chars(CharSet set) {
        return limits.checked(Node.Chars.of(set));
    }

    private Optional<Node> group() {
        if (in.accept("?P<") || in.accept("?<")) {
            return Optional.of(capture(groupName()));
        }
        if (!in.accept('?')) {
            return Optional.of(capture(""));
        }
        int newFlags = changedFlags();
        if (in.accept(':')) {
            return Optional.of(groupBody(newFlags));
        }
        if (!in.accept(')')) {
            throw malformed(in, "only flags or a name may follow (?, and there is no lookahead");
        }
        flags = newFlags;
        return Optional.empty();
    }

    private String groupName() {
        String name = in.takeWhile(next -> next < 0x80 && Unicode.isNamePart(next));
        if (name.isEmpty() || !in.accept('>')) {
            throw malformed(in, "a group's name must be letters, digits and underscores, and there is no lookbehind");
        }
        return name;
    }

    private Node capture(String name) {
        groupNames.add(name);
        return limits.checked(new Node.Group(groupBody(flags)));
    }

    private Node groupBody(int innerFlags) {
        int outerFlags = flags;
        flags = innerFlags;
        Node body = limits.nested(this::choice);
        if (!in.accept(')')) {
            throw malformed(in, "a ) is missing");
        }
        flags = outerFlags;
        return body;
    }

    private int changedFlags() {
        int set = flags | flagLetters();
        if (!in.accept('-')) {
            return set;
        }
        int cleared = flagLetters();
        if (cleared == 0) {
            throw malformed(in, "a flag must follow -");
        }
        return set & ~cleared;
    }

    private int flagLetters() {
        int bits = 0;
        while (in.seesOneOf(FLAG_LETTERS)) {
            bits |= 1 << FLAG_LETTERS.indexOf(in.next());
        }
        return bits;
    }

    private boolean has(int flag) {
        return (flags & flag) != 0;
    }

    private record Count(int min, int max) {}
}
