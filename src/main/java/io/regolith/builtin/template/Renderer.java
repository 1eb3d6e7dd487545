package io.regolith.builtin.template;

import io.regolith.builtin.Budget;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.format.GoFormat;
import io.regolith.builtin.format.GoValue;
import io.regolith.builtin.text.TextBuilder;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs a parsed template. Java's null is a missing value, whose fields are missing too, whereas asking for a field of
 * JSON's null is an error.
 */
final class Renderer {
    private final Map<String, List<Statement>> templates;
    private final Budget budget;
    private final TextBuilder out;
    private Variables variables;
    private int depth;

    /** Variables can keep any string that a function has made, so all of them count until the end. */
    private long madeBytes;

    private Renderer(Map<String, List<Statement>> templates, GoValue argument, Budget budget) {
        this.templates = templates;
        this.budget = budget;
        this.out = new TextBuilder(budget);
        this.variables = new Variables(argument);
    }

    static String render(Map<String, List<Statement>> templates, GoValue argument, Budget budget) {
        var renderer = new Renderer(templates, argument, budget);
        try {
            renderer.include(TemplateParser.MAIN, argument);
            return renderer.out.build();
        } finally {
            budget.release(renderer.madeBytes);
        }
    }

    private void include(String name, @Nullable GoValue argument) {
        List<Statement> body = templates.get(name);
        if (body == null) {
            throw BuiltinException.failed("no template is named " + name);
        }
        Variables callers = variables;
        variables = new Variables(argument);
        run(body, argument);
        variables = callers;
    }

    /** Returns the {@code break} or {@code continue} that cut the statements short, if any. */
    private Statement.@Nullable Jump run(List<Statement> statements, @Nullable GoValue dot) {
        budget.requireDepth(++depth);
        budget.step();
        Statement.Jump jump = null;
        for (int index = 0; index < statements.size() && jump == null; index++) {
            jump = run(statements.get(index), dot);
        }
        depth--;
        return jump;
    }

    private Statement.@Nullable Jump run(Statement statement, @Nullable GoValue dot) {
        switch (statement) {
            case Statement.Text(String text) -> out.append(text);
            case Statement.Action(Expression.Pipeline pipeline) -> {
                GoValue value = pipeline(pipeline, dot);
                if (pipeline.variables().isEmpty()) {
                    out.append(value == null ? Functions.NO_VALUE : GoFormat.print(value, budget));
                }
            }
            case Statement.Include(String name, Expression.Pipeline argument) ->
                include(name, argument == null ? null : pipeline(argument, dot));
            case Statement.Branch branch -> {
                return branch(branch, dot);
            }
            case Statement.Range range -> {
                return range(range, dot);
            }
            case Statement.Jump jump -> {
                return jump;
            }
        }
        return null;
    }

    private Statement.@Nullable Jump branch(Statement.Branch branch, @Nullable GoValue dot) {
        int scope = variables.enterScope();
        GoValue value = pipeline(branch.condition(), dot);
        Statement.Jump jump = value != null && Comparisons.isTrue(value)
                ? run(branch.then(), branch.movesDot() ? value : dot)
                : run(branch.otherwise(), dot);
        variables.leaveScope(scope);
        return jump;
    }

    private Statement.@Nullable Jump range(Statement.Range range, @Nullable GoValue dot) {
        int scope = variables.enterScope();
        GoValue source = pipeline(range.source(), dot);
        List<String> receivers = range.source().variables();
        long count = iterations(source, receivers.size());
        Statement.Jump jump = null;
        for (long index = 0; source != null && index < count && jump != Statement.Jump.BREAK; index++) {
            GoValue element = elementAt(source, index);
            if (receivers.size() == 2) {
                variables.assign(receivers.getFirst(), keyAt(source, index));
            }
            if (!receivers.isEmpty()) {
                variables.assign(receivers.getLast(), element);
            }
            int iteration = variables.enterScope();
            jump = run(range.body(), element);
            variables.leaveScope(iteration);
        }
        // In the else part, Go lets continue reach the range around this one, but not break.
        boolean continues = count <= 0 && run(range.otherwise(), dot) == Statement.Jump.CONTINUE;
        variables.leaveScope(scope);
        return continues ? Statement.Jump.CONTINUE : null;
    }

    private static long iterations(@Nullable GoValue source, int receivers) {
        return switch (source) {
            case null -> 0;
            case GoValue.Slice(List<RegoValue> elements) -> elements.size();
            case GoValue.Mapping(RegoObject entries) -> entries.size();
            case GoValue.Int count when receivers < 2 -> count.value();
            default -> throw BuiltinException.failed("range cannot go through this " + source.typeName());
        };
    }

    private static GoValue keyAt(GoValue source, long index) {
        return source instanceof GoValue.Mapping(RegoObject entries)
                ? GoValue.ofJson(entries.keyAt((int) index))
                : new GoValue.Int(index);
    }

    private static GoValue elementAt(GoValue source, long index) {
        return switch (source) {
            case GoValue.Slice(List<RegoValue> elements) -> GoValue.ofJson(elements.get((int) index));
            case GoValue.Mapping(RegoObject entries) -> GoValue.ofJson(entries.valueAt((int) index));
            default -> new GoValue.Int(index, source.typeName());
        };
    }

    /** A null that comes out of a pipeline is missing from then on. */
    private @Nullable GoValue pipeline(Expression.Pipeline pipeline, @Nullable GoValue dot) {
        budget.requireDepth(++depth);
        GoValue value = null;
        for (Expression.Command command : pipeline.commands()) {
            value = command(command, value, dot);
        }
        GoValue result = value instanceof GoValue.Nil ? null : value;
        for (String name : pipeline.variables()) {
            if (pipeline.assigns()) {
                variables.assign(name, result);
            } else {
                variables.declare(name, result);
            }
        }
        depth--;
        return result;
    }

    /** What is piped in is null only for the first command. */
    private GoValue command(Expression.Command command, @Nullable GoValue piped, @Nullable GoValue dot) {
        if (command.head() instanceof Expression.Function(String name)) {
            return call(name, command.arguments(), piped, dot);
        }
        if (command.head() instanceof Expression.Constant(GoValue.Nil _)) {
            throw BuiltinException.failed("nil can only be an argument");
        }
        boolean hasArguments = piped != null || !command.arguments().isEmpty();
        if (!hasArguments) {
            return argument(command.head(), dot);
        }
        if (command.head() instanceof Expression.Fields(Expression receiver, List<String> names)
                && fields(receiver, names.subList(0, names.size() - 1), dot) == null) {
            return GoValue.NIL;
        }
        throw BuiltinException.failed("only a function takes arguments");
    }

    private GoValue call(String name, List<Expression> written, @Nullable GoValue piped, @Nullable GoValue dot) {
        List<GoValue> arguments = new ArrayList<>();
        for (Expression expression : written) {
            arguments.add(argument(expression, dot));
            if (Functions.isDecidedBy(name, arguments.getLast())) {
                return arguments.getLast();
            }
        }
        if (piped != null) {
            arguments.add(piped);
        }
        GoValue result = Functions.call(name, arguments, budget);
        if (result instanceof GoValue.Text made && Functions.makesText(name)) {
            budget.retain(made.value().length());
            madeBytes += made.value().length();
        }
        return result;
    }

    /** Functions do not tell a missing value from null. */
    private GoValue argument(Expression expression, @Nullable GoValue dot) {
        return Objects.requireNonNullElse(evaluate(expression, dot), GoValue.NIL);
    }

    private @Nullable GoValue evaluate(Expression expression, @Nullable GoValue dot) {
        budget.step();
        return switch (expression) {
            case Expression.Constant(GoValue value) -> value;
            case Expression.Overflow _ -> throw BuiltinException.failed("an integer in the template is too large");
            case Expression.Dot _ -> dot;
            case Expression.Variable(String name) -> variables.get(name);
            case Expression.Fields(Expression receiver, List<String> names) -> fields(receiver, names, dot);
            case Expression.Function(String name) -> call(name, List.of(), null, dot);
            case Expression.Pipeline pipeline -> pipeline(pipeline, dot);
        };
    }

    private @Nullable GoValue fields(Expression receiver, List<String> names, @Nullable GoValue dot) {
        GoValue value = evaluate(receiver, dot);
        for (int index = 0; index < names.size() && value != null; index++) {
            if (!(value instanceof GoValue.Mapping(RegoObject entries))) {
                throw BuiltinException.failed("a " + value.typeName() + " has no field " + names.get(index));
            }
            RegoValue field = entries.get(names.get(index));
            value = field == null ? null : GoValue.ofJson(field);
        }
        return value;
    }
}
