package io.regolith.builtin.time;

import io.regolith.builtin.BuiltinException;
import io.regolith.value.RegoText;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A position in the text of a time. A read that does not find what it expects fails the call, naming the place. */
final class Cursor {
    private final String text;
    private int position;

    Cursor(String text) {
        this.text = text;
    }

    boolean atEnd() {
        return position == text.length();
    }

    boolean isDigit(int ahead) {
        return peek(ahead) >= '0' && peek(ahead) <= '9';
    }

    /** The character this far ahead, or -1 past the end. */
    int peek(int ahead) {
        return position + ahead < text.length() ? text.charAt(position + ahead) : -1;
    }

    /** Passes this text if it comes next. */
    boolean skip(String expected) {
        boolean found = text.startsWith(expected, position);
        position += found ? expected.length() : 0;
        return found;
    }

    void expect(String expected) {
        if (!skip(expected)) {
            throw expected(RegoText.quote(expected));
        }
    }

    /** Passes a name if it comes next, with its ASCII letters in either case. */
    boolean skipName(String name) {
        for (int ahead = 0; ahead < name.length(); ahead++) {
            if ((peek(ahead) | ' ') != (name.charAt(ahead) | ' ')) {
                return false;
            }
        }
        position += name.length();
        return true;
    }

    String take(int length) {
        if (text.length() - position < length) {
            throw expected(length + " more characters");
        }
        position += length;
        return text.substring(position - length, position);
    }

    String take(Pattern pattern, String what) {
        Matcher matcher = pattern.matcher(text).region(position, text.length());
        if (!matcher.lookingAt()) {
            throw expected(what);
        }
        return take(matcher.end() - position);
    }

    int number(int minDigits, int maxDigits) {
        int value = 0;
        int digits = 0;
        while (digits < maxDigits && isDigit(digits)) {
            value = value * 10 + (peek(digits++) - '0');
        }
        if (digits < minDigits) {
            throw expected(minDigits == 1 ? "a digit" : minDigits + " digits");
        }
        position += digits;
        return value;
    }

    /** A number that fills this many characters, of which Go lets the first be a sign. */
    int signedNumber(int width) {
        boolean negative = skip("-");
        int digits = negative || skip("+") ? width - 1 : width;
        return negative ? -number(digits, digits) : number(digits, digits);
    }

    BuiltinException expected(String what) {
        return BuiltinException.failed("the time needs " + what + " at character " + (position + 1));
    }
}
