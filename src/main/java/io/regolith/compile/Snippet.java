package io.regolith.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A piece of Rego as it is typed at a prompt: an import, a rule or a query. */
public final class Snippet {
    private final List<Token> tokens;

    /** The tokens outside all brackets, and the outermost brackets themselves. */
    private final List<Token> outer = new ArrayList<>();

    private int depth;

    public Snippet(String text) {
        this.tokens = Lexer.tokens(text);
        for (Token token : tokens) {
            depth -= token.closes() ? 1 : 0;
            if (depth == 0) {
                outer.add(token);
            }
            depth += token.opens() ? 1 : 0;
        }
    }

    /** Whether it has only blanks and comments. */
    public boolean isEmpty() {
        return tokens.isEmpty();
    }

    /** Whether a bracket is still open. */
    public boolean isUnfinished() {
        return depth > 0;
    }

    /** The name that it defines, if it is a rule. Several expressions with semicolons between them are a query. */
    public Optional<String> ruleName() {
        List<Token> head = isDefault() ? outer.subList(1, outer.size()) : outer;
        if (head.size() < 3
                || head.getFirst().type() != Token.Type.WORD
                || outer.stream().anyMatch(token -> token.is(";"))) {
            return Optional.empty();
        }
        int next = head.get(1).opens() ? 3 : 1;
        boolean isRule = next + 1 < head.size()
                && (head.get(next).is("if")
                        || head.get(next).is("contains")
                        || (head.get(next).is(":") && head.get(next + 1).is("=")));
        return Optional.of(head.getFirst().head()).filter(_ -> isRule);
    }

    /** Whether a rule gives its name one value outright, as {@code x := 1} does. */
    public boolean isAssignment() {
        return ruleName().filter(outer.getFirst()::is).isPresent()
                && outer.get(1).is(":")
                && outer.stream().noneMatch(token -> token.is("if"));
    }

    private boolean isDefault() {
        return !outer.isEmpty() && outer.getFirst().is("default");
    }
}
