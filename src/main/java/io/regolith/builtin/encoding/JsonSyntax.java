package io.regolith.builtin.encoding;

import java.util.HexFormat;

/**
 * Checks JSON's grammar without building anything, so that its verdict is Go's whatever the evaluation's limits on
 * depth and memory.
 */
final class JsonSyntax {
    /** Go takes deeper JSON as malformed. */
    private static final int MAX_DEPTH = 10_000;

    private static final int END = -1;

    private final String text;

    /** The bracket that closes each open array and object, innermost last. */
    private final StringBuilder closers = new StringBuilder();

    private int position;

    private JsonSyntax(String text) {
        this.text = text;
    }

    static boolean isValid(String text) {
        return new JsonSyntax(text).document();
    }

    private boolean document() {
        do {
            if (!descendToValue()) {
                return false;
            }
            while (!closers.isEmpty() && token(closers.charAt(closers.length() - 1))) {
                closers.setLength(closers.length() - 1);
            }
        } while (!closers.isEmpty() && token(','));
        skipSpace();
        return closers.isEmpty() && peek() == END;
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
        return token('"') ? restOfString() : word("true") || word("false") || word("null") || number();
    }

    private boolean restOfString() {
        while (peek() >= ' ') {
            char next = text.charAt(position++);
            if (next == '"') {
                return true;
            }
            if (next == '\\' && !oneOf("\"\\/bfnrt") && !(oneOf("u") && fourHexDigits())) {
                return false;
            }
        }
        return false;
    }

    private boolean fourHexDigits() {
        int end = position + 4;
        while (position < end && HexFormat.isHexDigit(peek())) {
            position++;
        }
        return position == end;
    }

    private boolean number() {
        oneOf("-");
        if (!(oneOf("0") || digits()) || (oneOf(".") && !digits())) {
            return false;
        }
        if (!oneOf("eE")) {
            return true;
        }
        oneOf("+-");
        return digits();
    }

    private boolean digits() {
        int start = position;
        while (peek() >= '0' && peek() <= '9') {
            position++;
        }
        return position > start;
    }

    private boolean word(String word) {
        boolean found = text.startsWith(word, position);
        position += found ? word.length() : 0;
        return found;
    }

    private boolean token(char expected) {
        skipSpace();
        boolean found = peek() == expected;
        position += found ? 1 : 0;
        return found;
    }

    private boolean oneOf(String characters) {
        boolean found = characters.indexOf(peek()) >= 0;
        position += found ? 1 : 0;
        return found;
    }

    private void skipSpace() {
        while (peek() == ' ' || peek() == '\n' || peek() == '\t' || peek() == '\r') {
            position++;
        }
    }

    private int peek() {
        return position < text.length() ? text.charAt(position) : END;
    }
}
