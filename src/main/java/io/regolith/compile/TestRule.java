package io.regolith.compile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** The shape of one definition of a test: the keys after its name, as in {@code test_sum[note]}, and its body. */
final class TestRule {
    private final List<Token> tokens;
    private final List<String> keys = new ArrayList<>();
    private final Set<String> variables = new HashSet<>();

    /** The first token after the name and the keys. */
    private final int afterKeys;

    /** The name ends in the token numbered {@code nameToken}, after {@code nameEnd} characters. */
    TestRule(List<Token> tokens, int nameToken, int nameEnd) {
        this.tokens = tokens;
        boolean quoted = tokens.get(nameToken).type() == Token.Type.STRING;
        if (!quoted) {
            addNames(tokens.get(nameToken).text().substring(nameEnd));
        }
        int next = nameToken + (quoted ? 2 : 1);
        while (is(next, "[") || (next < tokens.size() && tokens.get(next).text().startsWith("."))) {
            if (is(next, "[")) {
                addKey(tokens.subList(next + 1, Math.max(next + 1, after(next) - 1)));
            } else {
                addNames(tokens.get(next).text());
            }
            next = after(next);
        }
        this.afterKeys = next;
    }

    boolean hasCases() {
        return !keys.isEmpty();
    }

    /** The braces that open the further bodies of {@code test_a {…} {…}} in Rego v0, each a definition of its own. */
    List<Token> chainedBodies() {
        List<Token> bodies = new ArrayList<>();
        if (afterKeys == 1 && is(1, "{")) {
            for (int next = after(1); is(next, "{"); next = after(next)) {
                bodies.add(tokens.get(next));
            }
        }
        return bodies;
    }

    /** Puts the announcement after the expression by which all the variables of the keys have appeared. */
    void announceCases(BiConsumer<Integer, String> insert) {
        int body = body();
        if (!hasCases() || body < 0) {
            return;
        }
        String call = TestModules.ANNOUNCE + "([" + String.join(", ", keys) + "])";
        int offset = -1;
        Set<String> unseen = new HashSet<>(variables);
        for (List<Token> expression : expressionsIn(body)) {
            if (!isDeclaration(expression) && unseen.removeAll(namesIn(expression))) {
                offset = expression.getLast().end();
            }
        }
        insert.accept(offset < 0 ? tokens.get(body).end() : offset, offset < 0 ? call + "; " : "; " + call);
    }

    /** The brace that opens the body, or -1 if the body is a bare expression or there is none. */
    private int body() {
        int last = -1;
        for (int index = afterKeys; index < tokens.size(); index = after(index)) {
            if (is(index, "if")) {
                return is(index + 1, "{") ? index + 1 : -1;
            }
            last = is(index, "{") && tokens.get(index - 1).endsOperand() ? index : last;
        }
        return last;
    }

    private List<List<Token>> expressionsIn(int brace) {
        List<List<Token>> expressions = new ArrayList<>();
        int end = Math.max(brace + 1, after(brace) - 1);
        int start = brace + 1;
        for (int index = start; index < end; index = after(index)) {
            if (is(index, ";") || beginsExpression(index)) {
                expressions.add(tokens.subList(start, index));
                start = is(index, ";") ? index + 1 : index;
            }
        }
        expressions.add(tokens.subList(start, end));
        return expressions;
    }

    private boolean beginsExpression(int index) {
        Token token = tokens.get(index);
        boolean operand = token.type() == Token.Type.SIGN ? token.opens() : !token.continuesExpression();
        return operand && token.startsLine() && tokens.get(index - 1).endsOperand();
    }

    /** {@code some x} binds nothing. */
    private static boolean isDeclaration(List<Token> expression) {
        return !expression.isEmpty()
                && expression.getFirst().is("some")
                && expression.stream().noneMatch(token -> token.is("in"));
    }

    private static Set<String> namesIn(List<Token> tokens) {
        Set<String> names = new HashSet<>();
        for (Token token : tokens) {
            if (token.type() == Token.Type.WORD) {
                names.add(token.head());
            } else if (token.type() == Token.Type.TEMPLATE) {
                names.addAll(namesIn(Lexer.tokens(token.text().replaceAll("(?s)(?:^|\\})[^{]*", " "))));
            }
        }
        names.removeIf(name -> name.isEmpty() || Character.isDigit(name.charAt(0)));
        return names;
    }

    private void addNames(String dotted) {
        Stream.of(dotted.split("\\.")).filter(name -> !name.isEmpty()).forEach(name -> keys.add('"' + name + '"'));
    }

    private void addKey(List<Token> key) {
        var text = new StringBuilder();
        for (int index = 0; index < key.size(); index++) {
            boolean apart =
                    index > 0 && key.get(index - 1).end() < key.get(index).start();
            text.append(apart ? " " : "").append(key.get(index).text());
        }
        keys.add(text.toString());
        for (int index = 0; index < key.size(); index++) {
            boolean isFunction = index + 1 < key.size() && key.get(index + 1).is("(");
            if (!isFunction) {
                variables.addAll(namesIn(key.subList(index, index + 1)));
            }
        }
    }

    /** The token after this one or, if this one opens a bracket, after the one that closes it. */
    private int after(int index) {
        int depth = 0;
        int next = index;
        do {
            depth += tokens.get(next).opens() ? 1 : tokens.get(next).closes() ? -1 : 0;
            next++;
        } while (depth > 0 && next < tokens.size());
        return next;
    }

    private boolean is(int index, String text) {
        return index < tokens.size() && tokens.get(index).is(text);
    }
}
