package io.regolith.builtin.yaml;

import static io.regolith.builtin.yaml.Cursor.isBlank;
import static io.regolith.builtin.yaml.Cursor.isBreak;
import static io.regolith.builtin.yaml.Cursor.isSeparator;

import java.util.HexFormat;

/**
 * Reads the text of a scalar in any of YAML's styles, and leaves the cursor at the next token. A {@code parent} is the
 * indentation of the block collection around the scalar, or -1.
 */
final class ScalarScanner {
    static final String ESCAPES = "0abtnvfre\"\\N_LP";
    static final String ESCAPED = "\0\u0007\b\t\n\u000B\f\r\u001B\"\\\u0085\u00A0\u2028\u2029";

    /** The characters that never start a plain scalar. */
    static final String RESERVED = ",[]{}#&*!|>'\"%@`";

    private static final String ENDS_FLOW_WORD = ",?[]{}";

    private final Cursor cursor;

    ScalarScanner(Cursor cursor) {
        this.cursor = cursor;
    }

    boolean atPlain() {
        char first = cursor.peek();
        return switch (first) {
            case '-' -> !cursor.atIndicator(first);
            case '?', ':' -> !cursor.atIndicator(first) && !cursor.inFlow();
            default -> !isSeparator(first) && RESERVED.indexOf(first) < 0;
        };
    }

    String plain(int parent) throws YamlException {
        var text = new StringBuilder();
        while (true) {
            text.append(cursor.take(wordLength()));
            Place wordEnd = cursor.place();
            String gap = gap(parent);
            boolean sameLine = cursor.onLineOf(wordEnd);
            boolean outdented = !cursor.inFlow() && cursor.column() <= parent;
            if (outdented || cursor.at('#') || cursor.atDocumentMarker() || wordLength() == 0) {
                if (sameLine) {
                    cursor.skipTrailingComment();
                }
                cursor.toNextToken(!sameLine);
                return text.toString();
            }
            text.append(gap);
        }
    }

    private int wordLength() {
        int length = 0;
        while (!endsWord(cursor.peek(length), cursor.peek(length + 1))) {
            length++;
        }
        return length;
    }

    private boolean endsWord(char character, char next) {
        return isSeparator(character)
                || (character == ':' && isSeparator(next))
                || (cursor.inFlow() && ENDS_FLOW_WORD.indexOf(character) >= 0);
    }

    /** Passes the space between two words, and returns what it means: a lone line break is one space. */
    private String gap(int parent) throws YamlException {
        String blanks = cursor.takeWhile(Cursor::isBlank);
        if (!isBreak(cursor.peek())) {
            return blanks;
        }
        char first = cursor.takeBreak();
        return folded(first, emptyLines(parent));
    }

    private static String folded(char firstBreak, String emptyLines) {
        if (firstBreak != '\n') {
            return firstBreak + emptyLines;
        }
        return emptyLines.isEmpty() ? " " : emptyLines;
    }

    private String emptyLines(int parent) throws YamlException {
        var breaks = new StringBuilder();
        while (isBlank(cursor.peek()) || isBreak(cursor.peek())) {
            if (isBreak(cursor.peek())) {
                breaks.append(cursor.takeBreak());
            } else if (cursor.at('\t') && cursor.column() <= parent) {
                throw tabAsIndentation();
            } else {
                cursor.advance(1);
            }
        }
        return breaks.toString();
    }

    YamlException tabAsIndentation() {
        return cursor.malformed("a tab cannot indent YAML; use spaces");
    }

    String quoted() throws YamlException {
        Place start = cursor.place();
        char quote = cursor.peek();
        cursor.advance(1);
        var text = new StringBuilder();
        while (true) {
            char next = cursor.peek();
            if (next == Cursor.END || cursor.atDocumentMarker()) {
                throw start.malformed("this quote is never closed");
            } else if (isSeparator(next)) {
                text.append(gap(-1));
            } else if (next == '\\' && quote == '"') {
                text.append(escape());
            } else if (next != quote) {
                text.append(next);
                cursor.advance(1);
            } else if (quote == '\'' && cursor.peek(1) == quote) {
                text.append(quote);
                cursor.advance(2);
            } else {
                cursor.pass(false);
                return text.toString();
            }
        }
    }

    private String escape() throws YamlException {
        Place start = cursor.place();
        cursor.advance(1);
        char letter = cursor.peek();
        if (isBreak(letter)) {
            cursor.takeBreak();
            return emptyLines(-1);
        }
        cursor.advance(1);
        return switch (letter) {
            case ' ', '\t', '\'' -> String.valueOf(letter);
            case 'x' -> codePoint(2, start);
            case 'u' -> codePoint(4, start);
            case 'U' -> codePoint(8, start);
            default -> {
                int known = ESCAPES.indexOf(letter);
                if (known < 0) {
                    throw start.malformed("this backslash starts no known escape");
                }
                yield ESCAPED.substring(known, known + 1);
            }
        };
    }

    private String codePoint(int digits, Place start) throws YamlException {
        for (int i = 0; i < digits; i++) {
            if (!HexFormat.isHexDigit(cursor.peek(i))) {
                throw start.malformed("this escape needs " + digits + " hexadecimal digits");
            }
        }
        int codePoint = HexFormat.fromHexDigits(cursor.take(digits));
        if (!Character.isValidCodePoint(codePoint) || Character.getType(codePoint) == Character.SURROGATE) {
            throw start.malformed("this escape names no Unicode character");
        }
        return Character.toString(codePoint);
    }

    /** A scalar that starts with {@code |} or {@code >}. */
    String block(int parent) throws YamlException {
        boolean folds = cursor.at('>');
        cursor.advance(1);
        String chomping = takeOneOf("+-");
        String increment = takeOneOf("123456789");
        chomping = chomping.isEmpty() ? takeOneOf("+-") : chomping;
        cursor.finishLine("the | or > of a block of text");

        int indent = increment.isEmpty() ? detectIndent(parent) : Math.max(parent, 0) + Integer.parseInt(increment);
        var text = new StringBuilder(emptyBlockLines(indent));
        int contentEnd = 0;
        String breaks = "";
        boolean previousFolds = false;
        while (cursor.column() == indent && !cursor.at(Cursor.END)) {
            boolean lineFolds = folds && !isBlank(cursor.peek());
            text.append(previousFolds && lineFolds ? folded(breaks.charAt(0), breaks.substring(1)) : breaks);
            contentEnd = text.append(cursor.takeRestOfLine()).length();
            previousFolds = lineFolds;
            breaks = cursor.at(Cursor.END) ? "" : cursor.takeBreak() + emptyBlockLines(indent);
        }
        cursor.toNextToken(true);
        return switch (chomping) {
            case "+" -> text + breaks;
            case "-" -> text.substring(0, contentEnd);
            default -> text.substring(0, contentEnd) + (breaks.isEmpty() ? "" : breaks.charAt(0));
        };
    }

    private String takeOneOf(String characters) {
        return cursor.take(characters.indexOf(cursor.peek()) < 0 ? 0 : 1);
    }

    /** Looks ahead for the deepest indentation up to the first line that has text. */
    private int detectIndent(int parent) {
        int deepest = Math.max(parent + 1, 1);
        int ahead = 0;
        for (int spaces = 0; cursor.peek(ahead) == ' ' || isBreak(cursor.peek(ahead)); ahead++) {
            spaces = cursor.peek(ahead) == ' ' ? spaces + 1 : 0;
            deepest = Math.max(deepest, spaces);
        }
        // A tab after those spaces counts as more indentation, and is refused as such when its line is read.
        return cursor.peek(ahead) == '\t' ? deepest + 1 : deepest;
    }

    /** Passes empty lines and the indentation of the line after them. */
    private String emptyBlockLines(int indent) throws YamlException {
        var breaks = new StringBuilder();
        while (true) {
            boolean indenting = cursor.column() < indent;
            if (isBreak(cursor.peek())) {
                breaks.append(cursor.takeBreak());
            } else if (indenting && cursor.at(' ')) {
                cursor.advance(1);
            } else if (indenting && cursor.at('\t')) {
                throw tabAsIndentation();
            } else {
                return breaks.toString();
            }
        }
    }
}
