package io.regolith.builtin.pattern;

import io.regolith.builtin.Budget;
import io.regolith.builtin.text.Cursor;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the parts of a regular expression that stand for one character: literals, escapes and classes. */
final class ClassParser {
    private static final String CONTROL_LETTERS = "afnrtv";
    private static final String CONTROLS = "\u0007\f\n\r\t\u000B";
    private static final String OCTAL_DIGITS = "01234567";

    private final Cursor in;
    private final int lastPosixEnd;
    private final Budget budget;

    /** The position of the pattern's last {@code :]} saves a fruitless search after each {@code [:}. */
    ClassParser(Cursor in, int lastPosixEnd, Budget budget) {
        this.in = in;
        this.lastPosixEnd = lastPosixEnd;
        this.budget = budget;
    }

    CharSet read(boolean ignoreCase) {
        if (in.accept('[')) {
            return brackets(ignoreCase);
        }
        CharSet named = escapedClass(ignoreCase);
        return named == null ? literal(character(), ignoreCase) : named;
    }

    CharSet literal(int codePoint, boolean ignoreCase) {
        return resolve(CharSet.of(codePoint), ignoreCase, false);
    }

    private CharSet brackets(boolean ignoreCase) {
        boolean negated = in.accept('^');
        var members = new CharSet.Builder();
        do {
            CharSet item = bracketItem(ignoreCase);
            budget.steps(item.rangeCount());
            members.add(item);
        } while (!in.accept(']'));
        return resolve(members.build(), false, negated);
    }

    private CharSet bracketItem(boolean ignoreCase) {
        if (in.position() + 2 <= lastPosixEnd && in.accept("[:")) {
            boolean negated = in.accept('^');
            return resolve(known(NamedClasses.posix(Objects.requireNonNull(in.takeUntil(":]")))), ignoreCase, negated);
        }
        CharSet named = escapedClass(ignoreCase);
        if (named != null) {
            return named;
        }
        int first = character();
        int last = !in.sees("-]") && in.accept('-') ? character() : first;
        if (last < first) {
            throw RegexParser.malformed(in, "a range is backwards");
        }
        return resolve(CharSet.range(first, last), ignoreCase, false);
    }

    private @Nullable CharSet escapedClass(boolean ignoreCase) {
        int start = in.position();
        if (!in.accept('\\') || !in.seesOneOf("dDsSwWpP")) {
            in.moveTo(start);
            return null;
        }
        char letter = (char) in.next();
        boolean negated = Character.isUpperCase(letter);
        CharSet perl = NamedClasses.perl(Character.toLowerCase(letter));
        if (perl != null) {
            return resolve(perl, ignoreCase, negated);
        }
        String name = unicodeName();
        boolean caret = name.startsWith("^");
        return resolve(known(NamedClasses.unicode(name.substring(caret ? 1 : 0))), ignoreCase, negated != caret);
    }

    private String unicodeName() {
        if (in.accept('{')) {
            return Objects.requireNonNullElse(in.takeUntil("}"), "");
        }
        return in.atEnd() ? "" : Character.toString(in.next());
    }

    private CharSet known(@Nullable CharSet named) {
        if (named == null) {
            throw RegexParser.malformed(in, "no character class has this name");
        }
        return named;
    }

    private CharSet resolve(CharSet set, boolean ignoreCase, boolean negated) {
        CharSet folded = ignoreCase ? CaseFolding.withOtherCases(set, budget) : set;
        return negated ? folded.complement() : folded;
    }

    private int character() {
        if (in.atEnd()) {
            throw RegexParser.malformed(in, "a ] is missing");
        }
        if (!in.accept('\\')) {
            return in.next();
        }
        long escaped = escape();
        if (escaped < 0) {
            throw RegexParser.malformed(in, "this is not a valid escape, and there are no back references");
        }
        return (int) escaped;
    }

    /** Negative if the escape is invalid. */
    private long escape() {
        if (in.seesOneOf(OCTAL_DIGITS)) {
            return octal();
        }
        if (in.accept('x')) {
            return in.accept('{') ? hexadecimalInBraces() : in.takeDigits(2, 16);
        }
        if (in.seesOneOf(CONTROL_LETTERS)) {
            return CONTROLS.charAt(CONTROL_LETTERS.indexOf(in.next()));
        }
        int next = in.next();
        return next < 0x80 && !Character.isLetterOrDigit(next) ? next : -1;
    }

    private long octal() {
        long value = in.takeDigits(1, 8);
        if (value != 0 && !in.seesOneOf(OCTAL_DIGITS)) {
            return -1;
        }
        for (int more = 0; more < 2 && in.seesOneOf(OCTAL_DIGITS); more++) {
            value = value * 8 + in.takeDigits(1, 8);
        }
        return value;
    }

    private long hexadecimalInBraces() {
        long value = 0;
        do {
            long digit = in.takeDigits(1, 16);
            value = value * 16 + digit;
            if (digit < 0 || value > Character.MAX_CODE_POINT) {
                return -1;
            }
        } while (!in.accept('}'));
        return value;
    }
}
