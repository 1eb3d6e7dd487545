package io.regolith.builtin.text;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** A parser's place in a text, which it reads by code point. */
public final class Cursor {
    public static final int END = -1;

    private final String text;
    private int position;

    public Cursor(String text) {
        this.text = text;
    }

    public int position() {
        return position;
    }

    public void moveTo(int newPosition) {
        position = newPosition;
    }

    public boolean atEnd() {
        return position == text.length();
    }

    public int peek() {
        return atEnd() ? END : text.codePointAt(position);
    }

    public int next() {
        int next = peek();
        position += next == END ? 0 : Character.charCount(next);
        return next;
    }

    public boolean sees(String expected) {
        return text.startsWith(expected, position);
    }

    public boolean seesOneOf(String characters) {
        return characters.indexOf(peek()) >= 0;
    }

    /** Moves past the character if it comes next. */
    public boolean accept(char expected) {
        return advanceIf(!atEnd() && text.charAt(position) == expected, 1);
    }

    public boolean accept(String expected) {
        return advanceIf(sees(expected), expected.length());
    }

    public boolean acceptOneOf(String characters) {
        return advanceIf(seesOneOf(characters), 1);
    }

    /** Moves past the characters that pass the test, and tells whether there were any. */
    public boolean skipWhile(IntPredicate test) {
        int start = position;
        while (!atEnd() && test.test(peek())) {
            next();
        }
        return position > start;
    }

    public String takeWhile(IntPredicate test) {
        int start = position;
        skipWhile(test);
        return since(start);
    }

    /** The text before the terminator, moving past both. Without a terminator it is null, and nothing moves. */
    public @Nullable String takeUntil(String terminator) {
        int end = text.indexOf(terminator, position);
        if (end < 0) {
            return null;
        }
        String taken = text.substring(position, end);
        position = end + terminator.length();
        return taken;
    }

    public String takeRest() {
        return takeWhile(_ -> true);
    }

    /** Reads exactly this many ASCII digits as a number. It is negative if they are not there. */
    public long takeDigits(int count, int radix) {
        long value = 0;
        for (int i = 0; i < count; i++) {
            int digit = peek() < 0x80 ? Character.digit(peek(), radix) : -1;
            if (digit < 0) {
                return -1;
            }
            value = value * radix + digit;
            position++;
        }
        return value;
    }

    public String since(int start) {
        return text.substring(start, position);
    }

    public static boolean isDigit(int character) {
        return character >= '0' && character <= '9';
    }

    /** The white space of JSON and of templates. */
    public static boolean isSpace(int character) {
        return character == ' ' || character == '\n' || character == '\t' || character == '\r';
    }

    private boolean advanceIf(boolean found, int length) {
        position += found ? length : 0;
        return found;
    }
}
