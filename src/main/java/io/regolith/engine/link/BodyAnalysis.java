package io.regolith.engine.link;

import io.regolith.engine.runtime.Body;
import io.regolith.engine.runtime.Guard;
import io.regolith.engine.runtime.Guard.Place;
import io.regolith.engine.runtime.Handles;
import io.regolith.engine.runtime.Operation;
import io.regolith.engine.wasm.Expression;
import io.regolith.engine.wasm.Expression.Call;
import io.regolith.engine.wasm.Expression.Constant;
import io.regolith.engine.wasm.Expression.IsZero;
import io.regolith.engine.wasm.Expression.Local;
import io.regolith.engine.wasm.Statement;
import io.regolith.engine.wasm.Statement.Assign;
import io.regolith.engine.wasm.Statement.Block;
import io.regolith.engine.wasm.Statement.BranchIf;
import io.regolith.engine.wasm.Statement.Loop;
import io.regolith.value.RegoCollection;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Learns from a bound body what lets the runtime skip work as OPA's interpreter does: its guards, and its value. */
final class BodyAnalysis {
    private static final int DATA = 1;

    private final Symbols symbols;
    private final Local result;
    private final Map<Expression, Place> places = new HashMap<>();
    private final Map<Expression, RegoValue> constants = new HashMap<>();
    private final List<Guard> guards = new ArrayList<>();
    private final List<Guard> lateGuards = new ArrayList<>();
    private boolean hasCalled;

    private BodyAnalysis(Symbols symbols, int parameters) {
        this.symbols = symbols;
        this.result = new Local(parameters);
        IntStream.range(0, parameters)
                .filter(parameter -> parameter != DATA)
                .forEach(parameter -> places.put(new Local(parameter), new Place(parameter, List.of())));
    }

    static Body describe(int function, List<Statement> body, int parameters, Symbols symbols) {
        var analysis = new BodyAnalysis(symbols, parameters);
        // A body that is not in a block has no test at all.
        if (body.getFirst() instanceof Block(List<Statement> steps)) {
            analysis.followSteps(steps);
        }
        return new Body(
                function, List.copyOf(analysis.guards), List.copyOf(analysis.lateGuards), analysis.onlyValue(body));
    }

    /** Follows the statements that every success passes through, which ends at the first that can hold a success. */
    private void followSteps(List<Statement> steps) {
        for (int i = 0; i < steps.size(); i++) {
            Statement step = steps.get(i);
            if (Shapes.any(step, this::contributes)) {
                if (i == steps.size() - 1 && Shapes.loopOf(step) instanceof Loop loop) {
                    followSteps(loop.body());
                }
                return;
            }
            follow(step);
        }
    }

    private boolean contributes(Statement statement) {
        return yielded(statement) != null
                || (statement.expression() instanceof Call call
                        && call.operands().contains(result));
    }

    private void follow(Statement step) {
        if (step instanceof BranchIf(int depth, Call test) && depth == 0 && test.is(Operation.DIFFER.name())) {
            noteGuard(test.operand(0), test.operand(1));
            noteGuard(test.operand(1), test.operand(0));
        } else if (step instanceof Assign(int local, Expression value)) {
            remember(places, local, placeOf(value));
            remember(constants, local, constantOf(value));
        }
        // Whether a nested assignment happens is unknown, so its local is unknown afterwards.
        Statement.forEach(step.body(), inner -> {
            if (inner instanceof Assign(int local, Expression _)) {
                places.remove(new Local(local));
                constants.remove(new Local(local));
            }
        });
        hasCalled |= Shapes.any(
                step, inner -> Shapes.performs(inner, Operation.BUILTIN) || Shapes.performs(inner, Operation.RULE));
    }

    private void noteGuard(Expression subject, Expression expected) {
        if (places.get(subject) instanceof Place place
                && constantOf(expected) instanceof RegoValue value
                && !(value instanceof RegoCollection)) {
            guards.add(new Guard(place, value));
            if (hasCalled) {
                lateGuards.add(guards.getLast());
            }
        }
    }

    private @Nullable Place placeOf(Expression expression) {
        if (expression instanceof Call get && get.is(Operation.GET.name())) {
            return places.get(get.operand(0)) instanceof Place parent
                            && constantOf(get.operand(1)) instanceof RegoValue key
                    ? parent.then(key)
                    : null;
        }
        return places.get(expression);
    }

    private @Nullable RegoValue constantOf(Expression expression) {
        return expression instanceof Constant constant && constant.value() != Handles.UNDEFINED
                ? symbols.valueOf(constant)
                : constants.get(expression);
    }

    private static <T> void remember(Map<Expression, T> known, int local, @Nullable T value) {
        known.compute(new Local(local), (_, _) -> value);
    }

    /** The value of a body whose heads all name the same literal. */
    private @Nullable RegoValue onlyValue(List<Statement> body) {
        Set<Optional<RegoValue>> values = new HashSet<>();
        Statement.rewrite(body, level -> {
            for (int i = 0; i < level.size(); i++) {
                if (level.get(i) instanceof Block(List<Statement> block)
                        && !block.isEmpty()
                        && yielded(block.getFirst()) instanceof Expression value) {
                    values.add(literalOf(value, i == 0 ? null : level.get(i - 1)));
                }
            }
            return level;
        });
        return values.size() == 1 ? values.iterator().next().orElse(null) : null;
    }

    /** A literal that is not a string or a boolean is put into a local just before it is used. */
    private Optional<RegoValue> literalOf(Expression value, @Nullable Statement before) {
        Expression source = before instanceof Assign(int local, Constant constant) && value.equals(new Local(local))
                ? constant
                : value;
        return source instanceof Constant constant ? Optional.of(symbols.valueOf(constant)) : Optional.empty();
    }

    private static @Nullable Expression yielded(Statement statement) {
        return statement.expression() instanceof IsZero(Call call) && call.is(Operation.YIELD.name())
                ? call.operand(0)
                : null;
    }
}
