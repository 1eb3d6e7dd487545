package io.regolith.builtin.template;

import io.regolith.builtin.format.GoValue;
import java.util.ArrayList;
import java.util.List;

/** Reads the expressions of one template, and checks that their variables and functions exist. */
final class PipelineParser {
    private final Tokens in;
    private final Variables variables;

    PipelineParser(Tokens in, Variables variables) {
        this.in = in;
        this.variables = variables;
    }

    /** Reads up to and including the closer. */
    Expression.Pipeline pipeline(String closer) {
        return pipeline(new ArrayList<>(), closer);
    }

    /** Only {@code range} may have two variables. */
    Expression.Pipeline rangePipeline() {
        List<String> receivers = new ArrayList<>();
        if (startsWithVariable(",")) {
            receive(receivers);
            if (in.peek().type() != Token.Type.VARIABLE) {
                throw in.peek().problem("a variable is expected");
            }
        }
        return pipeline(receivers, Lexer.CLOSE);
    }

    private Expression.Pipeline pipeline(List<String> receivers, String closer) {
        boolean assigns = startsWithVariable("=");
        if (assigns || startsWithVariable(":=")) {
            receive(receivers);
        }
        List<Expression.Command> commands = new ArrayList<>();
        do {
            Token first = in.peek();
            Expression.Command command = command();
            if (!commands.isEmpty() && isPlainValue(command.head())) {
                throw first.problem("only a function can follow |");
            }
            commands.add(command);
        } while (in.accept("|") && !in.peek().is(closer));
        in.expect(closer);
        return new Expression.Pipeline(receivers, assigns, commands);
    }

    private boolean startsWithVariable(String followedBy) {
        return in.peek().type() == Token.Type.VARIABLE && in.peek(1).is(followedBy);
    }

    /** Reads a variable and the symbol after it. */
    private void receive(List<String> receivers) {
        String name = in.next().text();
        in.next();
        receivers.add(name);
        variables.declare(name, null);
    }

    private Expression.Command command() {
        Expression head = operand();
        List<Expression> arguments = new ArrayList<>();
        while (in.peek().afterSpace()
                && !in.peek().is("|")
                && !in.peek().is(")")
                && !in.peek().is(Lexer.CLOSE)) {
            arguments.add(operand());
        }
        return new Expression.Command(head, arguments);
    }

    private Expression operand() {
        Token first = in.next();
        List<String> fields = new ArrayList<>();
        if (isNamedField(first)) {
            fields.add(first.text().substring(1));
        }
        Expression receiver = term(first);
        while (isNamedField(in.peek()) && !in.peek().afterSpace()) {
            if (fields.isEmpty() && isPlainValue(receiver)) {
                throw first.problem("a field cannot follow this");
            }
            fields.add(in.next().text().substring(1));
        }
        return fields.isEmpty() ? receiver : new Expression.Fields(receiver, fields);
    }

    private Expression term(Token token) {
        return switch (token.type()) {
            case FIELD -> new Expression.Dot();
            case NUMBER -> Literals.number(token);
            case QUOTED -> new Expression.Constant(Literals.quoted(token));
            case NAME -> named(token);
            case VARIABLE -> {
                if (!variables.has(token.text())) {
                    throw token.problem(token.text() + " is not declared");
                }
                yield new Expression.Variable(token.text());
            }
            case SYMBOL, TEXT, END -> {
                if (!token.is("(")) {
                    throw token.problem("a value is expected");
                }
                yield in.nested(() -> pipeline(")"));
            }
        };
    }

    private static Expression named(Token name) {
        return switch (name.text()) {
            case "true", "false" -> new Expression.Constant(new GoValue.Bool(name.is("true")));
            case "nil" -> new Expression.Constant(GoValue.NIL);
            default -> {
                if (!Functions.exists(name.text())) {
                    throw name.problem("there is no function " + name.text());
                }
                yield new Expression.Function(name.text());
            }
        };
    }

    private static boolean isNamedField(Token token) {
        return token.type() == Token.Type.FIELD && token.text().length() > 1;
    }

    private static boolean isPlainValue(Expression expression) {
        return expression instanceof Expression.Constant
                || expression instanceof Expression.Overflow
                || expression instanceof Expression.Dot;
    }
}
