package io.regolith.builtin.graphql;

import io.regolith.builtin.BuiltinException;
import io.regolith.value.Utf8;
import java.util.HexFormat;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits GraphQL text into tokens. */
final class Lexer {
    /** The kinds of token. */
    enum Kind {
        PUNCTUATION,
        NAME,
        INT,
        FLOAT,
        STRING,
        BLOCK_STRING,
        COMMENT,
        END
    }

    /** A token. The text of a string is its value. */
    record Token(Kind kind, String text, int line) {}

    private static final String PUNCTUATION = "!$&():=@[]{}|";
    private static final String IGNORED = " \t,\r\n\uFEFF";
    private static final String SPREAD = "...";
    private static final String BLOCK_QUOTE = "\"\"\"";
    private static final String ESCAPES = "\"/\\bfnrt";
    private static final String ESCAPED = "\"/\\\b\f\n\r\t";
    private static final Pattern UNICODE_ESCAPE = Pattern.compile("u(?:(\\p{XDigit}{4})|\\{(\\p{XDigit}{1,8})})");

    private final String source;
    private int position;
    private int line = 1;

    Lexer(String source) {
        this.source = Utf8.wellFormed(source);
    }

    Token next() {
        while (IGNORED.indexOf(peek()) >= 0) {
            advance();
        }
        int start = position;
        int startLine = line;
        if (position == source.length()) {
            return new Token(Kind.END, "", line);
        } else if (skip(BLOCK_QUOTE)) {
            return new Token(Kind.BLOCK_STRING, blockString(), startLine);
        } else if (skip("\"")) {
            return new Token(Kind.STRING, string(), startLine);
        }
        return new Token(passVerbatimToken(), source.substring(start, position), startLine);
    }

    private Kind passVerbatimToken() {
        if (skipOneOf(PUNCTUATION) || skip(SPREAD)) {
            return Kind.PUNCTUATION;
        } else if (peek() == '-' || isDigit(peek())) {
            return passNumber();
        } else if (skipAll(Lexer::isNameCharacter) > 0) {
            return Kind.NAME;
        } else if (peek() == '#') {
            skipAll(Lexer::isLineCharacter);
            return Kind.COMMENT;
        }
        throw malformed("the character U+%04X starts no token".formatted(source.codePointAt(position)));
    }

    private Kind passNumber() {
        skip("-");
        boolean leadingZero = peek() == '0';
        if (passDigits() > 1 && leadingZero) {
            throw malformed("a number has a leading zero");
        }
        int integerEnd = position;
        if (skip(".")) {
            passDigits();
        }
        if (skipOneOf("eE")) {
            skipOneOf("+-");
            passDigits();
        }
        return position == integerEnd ? Kind.INT : Kind.FLOAT;
    }

    private int passDigits() {
        int digits = skipAll(Lexer::isDigit);
        if (digits == 0) {
            throw malformed("a number lacks a digit");
        }
        return digits;
    }

    private String string() {
        var text = new StringBuilder();
        while (!skip("\"")) {
            if (!isLineCharacter(peek())) {
                throw malformed("a string is not closed");
            }
            text.appendCodePoint(skip("\\") ? escape() : advance());
        }
        return Utf8.wellFormed(text.toString());
    }

    private int escape() {
        if (ESCAPES.indexOf(peek()) >= 0) {
            return ESCAPED.charAt(ESCAPES.indexOf(advance()));
        }
        Matcher unicode = UNICODE_ESCAPE.matcher(source).region(position, source.length());
        if (unicode.lookingAt()) {
            position = unicode.end();
            if (unicode.group(1) != null) {
                return HexFormat.fromHexDigits(unicode.group(1));
            }
            int codePoint = HexFormat.fromHexDigits(unicode.group(2));
            if (Character.isValidCodePoint(codePoint) && Utf8.rune(codePoint) == codePoint) {
                return codePoint;
            }
        }
        throw malformed("a string has an invalid escape");
    }

    private String blockString() {
        var text = new StringBuilder();
        while (!skip(BLOCK_QUOTE)) {
            if (skip("\\" + BLOCK_QUOTE)) {
                text.append(BLOCK_QUOTE);
            } else if (isLineCharacter(peek()) || peek() == '\n' || peek() == '\r') {
                text.append(advance());
            } else {
                throw malformed("a block string is not closed");
            }
        }
        // Of a longer run of quotes, the last three close the string.
        text.repeat('"', skipAll(character -> character == '"'));
        return dedented(text.toString());
    }

    /** Unlike the specification, OPA counts the first line when it looks for the common indentation. */
    private static String dedented(String text) {
        int common = text.lines()
                .filter(Lexer::hasText)
                .mapToInt(Lexer::indentation)
                .min()
                .orElse(0);
        var joined = new StringBuilder();
        int end = 0;
        int cut = 0;
        for (String line : (Iterable<String>) text.lines()::iterator) {
            if (hasText(line) || !joined.isEmpty()) {
                joined.append(line, Math.min(cut, line.length()), line.length());
                end = hasText(line) ? joined.length() : end;
                joined.append('\n');
            }
            cut = common;
        }
        return joined.substring(0, end);
    }

    private static boolean hasText(String line) {
        return indentation(line) < line.length();
    }

    private static int indentation(String line) {
        int blanks = 0;
        while (line.startsWith(" ", blanks) || line.startsWith("\t", blanks)) {
            blanks++;
        }
        return blanks;
    }

    private char peek() {
        return position < source.length() ? source.charAt(position) : '\0';
    }

    private char advance() {
        char passed = source.charAt(position++);
        if (passed == '\n' || (passed == '\r' && peek() != '\n')) {
            line++;
        }
        return passed;
    }

    private boolean skip(String text) {
        boolean found = source.startsWith(text, position);
        position += found ? text.length() : 0;
        return found;
    }

    private boolean skipOneOf(String characters) {
        boolean found = characters.indexOf(peek()) >= 0;
        position += found ? 1 : 0;
        return found;
    }

    private int skipAll(IntPredicate wanted) {
        int start = position;
        while (wanted.test(peek())) {
            position++;
        }
        return position - start;
    }

    private static boolean isDigit(int character) {
        return character >= '0' && character <= '9';
    }

    private static boolean isNameCharacter(int character) {
        return character == '_' || (character < 0x80 && Character.isLetterOrDigit(character));
    }

    private static boolean isLineCharacter(int character) {
        return character >= ' ' || character == '\t';
    }

    private BuiltinException malformed(String problem) {
        return BuiltinException.failed(problem + " on line " + line);
    }
}
