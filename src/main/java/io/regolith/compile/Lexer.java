package io.regolith.compile;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Splits Rego source into {@link Token}s. It never fails: malformed source is for {@code opa} to report. */
final class Lexer {
    /** Deeper template strings are read as plain text, which keeps the stack small. */
    private static final int MAX_TEMPLATE_NESTING = 32;

    private final String source;
    private final List<Token> opened = new ArrayList<>();
    private int position;
    private int templateNesting;

    private Lexer(String source) {
        this.source = source;
    }

    static List<Token> tokens(String source) {
        return new Lexer(source).readAll();
    }

    /** As {@link #tokens}, but a template string is a pair of parentheses around its expressions, each in braces. */
    static List<Token> tokensWithTemplatesOpened(String source) {
        var lexer = new Lexer(source);
        lexer.readAll();
        return lexer.opened;
    }

    private List<Token> readAll() {
        List<Token> tokens = new ArrayList<>();
        for (Token token = next(); token != null; token = next()) {
            tokens.add(token);
        }
        return tokens;
    }

    private @Nullable Token next() {
        boolean startsLine = skipBlanksAndComments();
        if (position >= source.length()) {
            return null;
        }
        int start = position;
        int firstInside = opened.size();
        Token.Type type = skipToken();
        position = Math.min(position, source.length());
        var token = new Token(type, source.substring(start, position), start, startsLine);
        if (type == Token.Type.TEMPLATE) {
            opened.add(firstInside, new Token(Token.Type.SIGN, "(", start, startsLine));
            opened.add(signJustPassed(")"));
        } else {
            opened.add(token);
        }
        return token;
    }

    private Token signJustPassed(String sign) {
        return new Token(Token.Type.SIGN, sign, position - 1, false);
    }

    private boolean skipBlanksAndComments() {
        boolean lineBreak = position == 0;
        boolean inComment = false;
        for (; position < source.length(); position++) {
            char character = source.charAt(position);
            inComment = character == '#' || (inComment && character != '\n');
            lineBreak |= character == '\n';
            if (!inComment && !Character.isWhitespace(character)) {
                break;
            }
        }
        return lineBreak;
    }

    private Token.Type skipToken() {
        char first = source.charAt(position++);
        if (first == '"' || first == '`') {
            skipString(first, false);
            return Token.Type.STRING;
        }
        if (first == '$' && (source.startsWith("\"", position) || source.startsWith("`", position))) {
            skipString(source.charAt(position++), templateNesting < MAX_TEMPLATE_NESTING);
            return Token.Type.TEMPLATE;
        }
        if (!isWordPart(first)) {
            return Token.Type.SIGN;
        }
        while (position < source.length() && isWordPart(source.charAt(position))) {
            position++;
        }
        return Token.Type.WORD;
    }

    /** Dots join a word, so that {@code input.with} is not taken for a keyword. */
    private static boolean isWordPart(char character) {
        return Character.isLetterOrDigit(character) || character == '_' || character == '.';
    }

    private void skipString(char quote, boolean template) {
        while (position < source.length()) {
            char character = source.charAt(position++);
            if (character == quote) {
                return;
            }
            if (character == '\\' && (quote == '"' || (template && source.startsWith("{", position)))) {
                position++;
            } else if (character == '{' && template) {
                skipTemplateExpression();
            }
        }
    }

    private void skipTemplateExpression() {
        opened.add(signJustPassed("{"));
        templateNesting++;
        int depth = 1;
        while (depth > 0) {
            Token token = next();
            if (token == null) {
                break;
            }
            depth += token.opens() ? 1 : token.closes() ? -1 : 0;
        }
        templateNesting--;
    }
}
