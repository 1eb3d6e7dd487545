package io.regolith.builtin.template;

import io.regolith.builtin.Budget;
import io.regolith.builtin.format.GoValue;
import io.regolith.value.Unicode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads the statements of one template. Each {@code define} and {@code block} in it gets a parser of its own. */
final class TemplateParser {
    /** The name that OPA gives the outermost template, by which it can include itself. */
    static final String MAIN = "template";

    private final Tokens in;
    private final Map<String, List<Statement>> templates;
    private final Variables variables = new Variables(null);
    private final PipelineParser expressions;
    private int openRanges;

    private TemplateParser(Tokens in, Map<String, List<Statement>> templates) {
        this.in = in;
        this.templates = templates;
        this.expressions = new PipelineParser(in, variables);
    }

    /** All the templates in the source, by name. */
    static Map<String, List<Statement>> parse(String source, Budget budget) {
        var parser = new TemplateParser(new Tokens(source, budget), new HashMap<>());
        parser.register(MAIN, parser.topLevel());
        return parser.templates;
    }

    private List<Statement> topLevel() {
        List<Statement> statements = new ArrayList<>();
        while (in.peek().type() != Token.Type.END) {
            if (acceptAction("define")) {
                String name = templateName();
                in.expect(Lexer.CLOSE);
                definition(name);
            } else {
                statements.add(statement());
            }
        }
        return statements;
    }

    private void definition(String name) {
        register(name, new TemplateParser(in, templates).bodyAndEnd());
    }

    /** A template that holds only white space gives way to another of its name. */
    private void register(String name, List<Statement> body) {
        List<Statement> earlier = templates.get(name);
        if (earlier == null || isBlank(earlier)) {
            templates.put(name, body);
        } else if (!isBlank(body)) {
            throw in.peek().problem("two templates are named " + name);
        }
    }

    private static boolean isBlank(List<Statement> body) {
        return body.stream()
                .allMatch(statement -> statement instanceof Statement.Text(String text)
                        && text.codePoints().allMatch(Unicode::isSpace));
    }

    /** Reads up to an {@code else} or an {@code end}. */
    private List<Statement> body() {
        return in.nested(() -> {
            List<Statement> statements = new ArrayList<>();
            while (!seesAction("else") && !seesAction("end")) {
                statements.add(statement());
            }
            return statements;
        });
    }

    private List<Statement> bodyAndEnd() {
        List<Statement> body = body();
        end();
        return body;
    }

    private void end() {
        in.expect(Lexer.OPEN);
        in.expect("end");
        in.expect(Lexer.CLOSE);
    }

    private Statement statement() {
        Token first = in.next();
        if (first.type() == Token.Type.TEXT) {
            return new Statement.Text(first.text());
        }
        if (first.type() == Token.Type.END) {
            throw first.problem("an {{end}} is missing");
        }
        return switch (in.peek().type() == Token.Type.NAME ? in.peek().text() : "") {
            case "if", "with" -> branch(in.next().text());
            case "range" -> range();
            case "template", "block" -> include(in.next().is("block"));
            case "break", "continue" -> jump(in.next());
            case "else", "end", "define" -> throw first.problem(in.peek().text() + " is out of place");
            default -> new Statement.Action(expressions.pipeline(Lexer.CLOSE));
        };
    }

    private Statement branch(String keyword) {
        int scope = variables.enterScope();
        Expression.Pipeline condition = expressions.pipeline(Lexer.CLOSE);
        List<Statement> then = body();
        boolean chained = in.peek(2).is(keyword) && acceptAction("else") && in.accept(keyword);
        List<Statement> otherwise = chained ? List.of(in.nested(() -> branch(keyword))) : elseAndEnd();
        variables.leaveScope(scope);
        return new Statement.Branch(condition, keyword.equals("with"), then, otherwise);
    }

    private Statement range() {
        in.expect("range");
        int scope = variables.enterScope();
        Expression.Pipeline source = expressions.rangePipeline();
        openRanges++;
        List<Statement> body = body();
        openRanges--;
        List<Statement> otherwise = elseAndEnd();
        variables.leaveScope(scope);
        return new Statement.Range(source, body, otherwise);
    }

    private List<Statement> elseAndEnd() {
        if (!acceptAction("else")) {
            end();
            return List.of();
        }
        in.expect(Lexer.CLOSE);
        return bodyAndEnd();
    }

    private Statement include(boolean defines) {
        String name = templateName();
        Expression.Pipeline argument = !defines && in.accept(Lexer.CLOSE) ? null : expressions.pipeline(Lexer.CLOSE);
        if (defines) {
            definition(name);
        }
        return new Statement.Include(name, argument);
    }

    private Statement jump(Token keyword) {
        in.expect(Lexer.CLOSE);
        if (openRanges == 0) {
            throw keyword.problem(keyword.text() + " is outside any range");
        }
        return keyword.is("break") ? Statement.Jump.BREAK : Statement.Jump.CONTINUE;
    }

    private String templateName() {
        Token token = in.next();
        if (token.type() == Token.Type.QUOTED && Literals.quoted(token) instanceof GoValue.Text name) {
            return name.value();
        }
        throw token.problem("a template's name must be a string");
    }

    private boolean seesAction(String keyword) {
        return in.peek().is(Lexer.OPEN) && in.peek(1).is(keyword);
    }

    private boolean acceptAction(String keyword) {
        return seesAction(keyword) && in.accept(Lexer.OPEN) && in.accept(keyword);
    }
}
