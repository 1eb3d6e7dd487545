package io.regolith.builtin.template;

import io.regolith.builtin.Budget;
import java.util.List;
import java.util.function.Supplier;

/** A parser's place among a template's tokens. */
final class Tokens {
    private final List<Token> tokens;
    private final Budget budget;
    private int position;
    private int depth;

    Tokens(String source, Budget budget) {
        this.tokens = Lexer.tokens(source, budget);
        this.budget = budget;
    }

    Token peek() {
        return peek(0);
    }

    Token peek(int ahead) {
        return tokens.get(Math.min(position + ahead, tokens.size() - 1));
    }

    Token next() {
        Token next = peek();
        position++;
        return next;
    }

    boolean accept(String symbolOrName) {
        boolean found = peek().is(symbolOrName);
        position += found ? 1 : 0;
        return found;
    }

    void expect(String symbolOrName) {
        if (!accept(symbolOrName)) {
            throw peek().problem(symbolOrName + " is expected");
        }
    }

    /** Parses something that may hold more of its own kind, within the evaluation's depth limit. */
    <T> T nested(Supplier<T> parser) {
        budget.requireDepth(++depth);
        T parsed = parser.get();
        depth--;
        return parsed;
    }
}
