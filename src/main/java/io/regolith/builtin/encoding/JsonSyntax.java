package io.regolith.builtin.encoding;

import io.regolith.builtin.text.Cursor;
import java.util.Optional;

/**
 * Checks JSON's grammar without building anything, so that its verdict is Go's whatever the evaluation's limits on
 * depth and memory.
 */
public final class JsonSyntax {
    /** Go takes deeper JSON as malformed. */
    private static final int MAX_DEPTH = 10_000;

    private final Cursor in;

    /** The bracket that closes each open array and object, innermost last. */
    private final StringBuilder closers = new StringBuilder();

    private JsonSyntax(String text) {
        this.in = new Cursor(text);
    }

    public static boolean isValid(String text) {
        var syntax = new JsonSyntax(text);
        if (!syntax.value()) {
            return false;
        }
        syntax.in.skipWhile(Cursor::isSpace);
        return syntax.in.atEnd();
    }

    /** The text up to the end of its first value, whatever follows. */
    public static Optional<String> leadingValue(String text) {
        var syntax = new JsonSyntax(text);
        return syntax.value() ? Optional.of(text.substring(0, syntax.in.position())) : Optional.empty();
    }

    private boolean value() {
        do {
            if (!descendToValue()) {
                return false;
            }
            while (!closers.isEmpty() && token(closers.charAt(closers.length() - 1))) {
                closers.setLength(closers.length() - 1);
            }
        } while (!closers.isEmpty() && token(','));
        return closers.isEmpty();
    }

    /** Reads keys and opening brackets up to and including a scalar or an empty collection. */
    private boolean descendToValue() {
        while (true) {
            boolean inObject = !closers.isEmpty() && closers.charAt(closers.length() - 1) == '}';
            if (inObject && !(token('"') && restOfString() && token(':'))) {
                return false;
            }
            boolean array = token('[');
            if (!array && !token('{')) {
                return scalar();
            }
            if (closers.length() == MAX_DEPTH) {
                return false;
            }
            char closer = array ? ']' : '}';
            if (token(closer)) {
                return true;
            }
            closers.append(closer);
        }
    }

    private boolean scalar() {
        return token('"') ? restOfString() : in.accept("true") || in.accept("false") || in.accept("null") || number();
    }

    private boolean restOfString() {
        for (int next = in.next(); next >= ' '; next = in.next()) {
            if (next == '"') {
                return true;
            }
            if (next == '\\' && !in.acceptOneOf("\"\\/bfnrt") && !(in.accept('u') && in.takeDigits(4, 16) >= 0)) {
                return false;
            }
        }
        return false;
    }

    private boolean number() {
        in.accept('-');
        if (!(in.accept('0') || digits()) || (in.accept('.') && !digits())) {
            return false;
        }
        if (!in.acceptOneOf("eE")) {
            return true;
        }
        in.acceptOneOf("+-");
        return digits();
    }

    private boolean digits() {
        return in.skipWhile(Cursor::isDigit);
    }

    private boolean token(char expected) {
        in.skipWhile(Cursor::isSpace);
        return in.accept(expected);
    }
}
