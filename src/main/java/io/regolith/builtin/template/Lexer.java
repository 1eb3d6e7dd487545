package io.regolith.builtin.template;

import io.regolith.builtin.Budget;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.text.Cursor;
import io.regolith.value.Unicode;
import java.util.ArrayList;
import java.util.List;

/** Divides a template into tokens, dropping comments and the white space that trim markers remove. */
final class Lexer {
    static final String OPEN = "{{";
    static final String CLOSE = "}}";

    /** A token, its text and its share of the tree. */
    private static final int TOKEN_BYTES = 160;

    private final Cursor in;
    private final Budget budget;
    private final List<Token> tokens = new ArrayList<>();

    private Lexer(String source, Budget budget) {
        this.in = new Cursor(source);
        this.budget = budget;
    }

    /** The last token is the end. */
    static List<Token> tokens(String source, Budget budget) {
        var lexer = new Lexer(source, budget);
        while (!lexer.in.atEnd()) {
            lexer.textAndAction();
        }
        lexer.add(Token.Type.END, "", false);
        return lexer.tokens;
    }

    private void textAndAction() {
        String text = in.takeUntil(OPEN);
        if (text == null) {
            add(Token.Type.TEXT, in.takeRest(), false);
            return;
        }
        add(Token.Type.TEXT, acceptOpeningTrim() ? withoutTrailingSpace(text) : text, false);
        if (!in.accept("/*")) {
            action();
        } else if (in.takeUntil("*/") == null || !acceptClose()) {
            throw problem("a comment must end right before " + CLOSE);
        }
    }

    private void action() {
        add(Token.Type.SYMBOL, OPEN, false);
        boolean afterSpace = false;
        while (!acceptClose()) {
            int start = in.position();
            if (Cursor.isSpace(in.peek())) {
                in.next();
                afterSpace = true;
            } else {
                Token.Type type = word();
                add(type, in.since(start), afterSpace);
                afterSpace = false;
            }
        }
        add(Token.Type.SYMBOL, CLOSE, afterSpace);
    }

    private boolean acceptOpeningTrim() {
        int start = in.position();
        if (in.accept('-') && Cursor.isSpace(in.next())) {
            return true;
        }
        in.moveTo(start);
        return false;
    }

    private boolean acceptClose() {
        int start = in.position();
        if (Cursor.isSpace(in.next()) && in.accept("-" + CLOSE)) {
            in.skipWhile(Cursor::isSpace);
            return true;
        }
        in.moveTo(start);
        return in.accept(CLOSE);
    }

    private Token.Type word() {
        int start = in.position();
        if (in.accept(":=") || in.acceptOneOf("=|(),")) {
            return Token.Type.SYMBOL;
        }
        int first = in.next();
        if (first == '"' || first == '\'' || first == '`') {
            return restOfQuoted(first);
        }
        if (first == '+' || first == '-' || Cursor.isDigit(first) || (first == '.' && Cursor.isDigit(in.peek()))) {
            in.moveTo(start);
            return number();
        }
        if (first == '.' || first == '$') {
            return restOfName(first == '.' ? Token.Type.FIELD : Token.Type.VARIABLE);
        }
        if (Unicode.isNamePart(first)) {
            return restOfName(Token.Type.NAME);
        }
        throw problem(first == Cursor.END ? "an action is not closed" : "this character cannot stand in an action");
    }

    private Token.Type restOfName(Token.Type type) {
        in.skipWhile(Unicode::isNamePart);
        if (!Cursor.isSpace(in.peek()) && !in.seesOneOf(".,|:()") && !in.sees(CLOSE)) {
            throw problem("this character cannot follow a name");
        }
        return type;
    }

    private Token.Type restOfQuoted(int quote) {
        boolean raw = quote == '`';
        for (int next = in.next(); next != quote; next = in.next()) {
            int last = next == '\\' && !raw ? in.next() : next;
            if (last == Cursor.END || (last == '\n' && !raw)) {
                throw problem("a quote is not closed");
            }
        }
        return Token.Type.QUOTED;
    }

    /** Whatever directly follows a number is an error anyway, so this takes it all and leaves the rest to Literals. */
    private Token.Type number() {
        in.skipWhile(next -> Unicode.isNamePart(next) || next == '.' || next == '+' || next == '-');
        return Token.Type.NUMBER;
    }

    private void add(Token.Type type, String text, boolean afterSpace) {
        budget.step();
        budget.require((long) tokens.size() * TOKEN_BYTES);
        if (type != Token.Type.TEXT || !text.isEmpty()) {
            tokens.add(new Token(type, text, afterSpace, in.position()));
        }
    }

    private static String withoutTrailingSpace(String text) {
        int end = text.length();
        while (end > 0 && Cursor.isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(0, end);
    }

    private BuiltinException problem(String description) {
        return Token.problem(in.position(), description);
    }
}
