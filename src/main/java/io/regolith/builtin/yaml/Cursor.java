package io.regolith.builtin.yaml;

import java.util.function.IntPredicate;

/** Moves through YAML text, and knows what separates its tokens: blanks, line breaks and comments. */
final class Cursor {
    /** What lies past the text. The text itself may not hold this character. */
    static final char END = '\0';

    static final char NEXT_LINE = '\u0085';

    private final String text;
    private int position;
    private int line = 1;
    private int lineStart;
    private int flowDepth;
    private boolean blockMayStart = true;

    Cursor(String text) {
        this.text = text;
    }

    static boolean isBlank(int character) {
        return character == ' ' || character == '\t';
    }

    static boolean isBreak(int character) {
        return character == '\n'
                || character == '\r'
                || character == NEXT_LINE
                || character == '\u2028'
                || character == '\u2029';
    }

    static boolean isSeparator(int character) {
        return isBlank(character) || isBreak(character) || character == END;
    }

    char peek() {
        return peek(0);
    }

    char peek(int ahead) {
        return position + ahead < text.length() ? text.charAt(position + ahead) : END;
    }

    boolean at(char character) {
        return peek() == character;
    }

    /** Whether this character stands here as syntax, rather than as the start of a word. */
    boolean atIndicator(char indicator) {
        return at(indicator) && isSeparator(peek(1));
    }

    boolean atMarker(String marker) {
        return column() == 0 && text.startsWith(marker, position) && isSeparator(peek(marker.length()));
    }

    boolean atDocumentMarker() {
        return atMarker("---") || atMarker("...");
    }

    boolean atDirective() {
        return column() == 0 && at('%');
    }

    boolean atEndOfContent() {
        return at(END) || atDocumentMarker() || atDirective();
    }

    int column() {
        return position - lineStart;
    }

    Place place() {
        return new Place(line, column());
    }

    boolean onLineOf(Place place) {
        return line == place.line();
    }

    /** Counts a character outside the Basic Multilingual Plane once. */
    int charactersSince(Place onThisLine) {
        return text.codePointCount(lineStart + onThisLine.column(), position);
    }

    YamlException malformed(String problem) {
        return place().malformed(problem);
    }

    void advance(int count) {
        position += count;
    }

    /** Passes some characters of this line and returns them. */
    String take(int count) {
        position += count;
        return text.substring(position - count, position);
    }

    String takeWhile(IntPredicate wanted) {
        int count = 0;
        while (peek(count) != END && wanted.test(peek(count))) {
            count++;
        }
        return take(count);
    }

    String takeRestOfLine() {
        return takeWhile(character -> !isBreak(character));
    }

    /** Passes a line break, and returns what it is inside a scalar. */
    char takeBreak() {
        char first = peek();
        position += first == '\r' && peek(1) == '\n' ? 2 : 1;
        line++;
        lineStart = position;
        return first == '\r' || first == NEXT_LINE ? '\n' : first;
    }

    /** Passes the end of a line on which only a comment may follow. */
    void finishLine(String after) throws YamlException {
        takeWhile(Cursor::isBlank);
        if (at('#')) {
            takeRestOfLine();
        }
        if (isBreak(peek())) {
            takeBreak();
        } else if (!at(END)) {
            throw malformed("only a comment may follow " + after);
        }
    }

    boolean inFlow() {
        return flowDepth > 0;
    }

    void openFlow() {
        flowDepth++;
        pass(false);
    }

    void closeFlow() {
        flowDepth--;
        pass(false);
    }

    /** Whether a block collection may start here: first on its line, or straight after a {@code -} or the like. */
    boolean blockMayStart() {
        return blockMayStart;
    }

    /** Passes a token of one character, and goes on to the next token. */
    void pass(boolean blockMayFollow) {
        boolean listItem = at('-');
        position++;
        if (!listItem) {
            skipTrailingComment();
        }
        toNextToken(blockMayFollow);
    }

    void skipTrailingComment() {
        int blanks = 0;
        while (isBlank(peek(blanks))) {
            blanks++;
        }
        if (peek(blanks) == '#') {
            takeRestOfLine();
        }
    }

    /** Skips to the next token. Where a tab would be indentation it is not skipped, and no token starts with one. */
    void toNextToken(boolean blockMayFollow) {
        blockMayStart = blockMayFollow;
        while (true) {
            if (at(' ') || (at('\t') && (inFlow() || !blockMayStart))) {
                position++;
            } else if (at('#')) {
                skipComments();
            } else if (isBreak(peek())) {
                takeBreak();
                blockMayStart = true;
            } else {
                return;
            }
        }
    }

    /** Between two comments, tabs do no harm. */
    private void skipComments() {
        while (at('#')) {
            takeRestOfLine();
            int gap = 0;
            while (isBlank(peek(gap)) || isBreak(peek(gap))) {
                gap++;
            }
            if (peek(gap) == '#') {
                moveTo(position + gap);
            }
        }
    }

    /** Goes forward to an index of the text, counting the lines on the way. */
    void moveTo(int index) {
        while (position < index) {
            if (isBreak(peek())) {
                takeBreak();
            } else {
                position++;
            }
        }
    }
}
