package io.regolith.engine.link;

import io.regolith.engine.runtime.Body;
import io.regolith.engine.runtime.Guard;
import io.regolith.engine.runtime.Handles;
import io.regolith.engine.runtime.Operation;
import io.regolith.engine.runtime.Place;
import io.regolith.engine.runtime.Rule;
import io.regolith.engine.wasm.Expression;
import io.regolith.engine.wasm.Expression.Call;
import io.regolith.engine.wasm.Expression.Constant;
import io.regolith.engine.wasm.Expression.Differ;
import io.regolith.engine.wasm.Expression.IsZero;
import io.regolith.engine.wasm.Expression.Local;
import io.regolith.engine.wasm.Statement;
import io.regolith.engine.wasm.Statement.Assign;
import io.regolith.engine.wasm.Statement.Block;
import io.regolith.engine.wasm.Statement.Branch;
import io.regolith.engine.wasm.Statement.BranchIf;
import io.regolith.engine.wasm.Statement.Loop;
import io.regolith.value.Kind;
import io.regolith.value.RegoCollection;
import io.regolith.value.RegoSet;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Learns from a bound body what lets the runtime skip work as OPA's interpreter does: its guards, and its value. */
final class BodyAnalysis {
    private final Symbols symbols;
    private final Local result;
    private final Map<Expression, Place> places = new HashMap<>();
    private final Map<Expression, RegoValue> constants = new HashMap<>();
    private final List<Guard> guards = new ArrayList<>();
    private final List<Guard> lateGuards = new ArrayList<>();
    private final Map<Expression, Guard> tests = new HashMap<>();
    private boolean hasCalled;

    private BodyAnalysis(Symbols symbols, int parameters) {
        this.symbols = symbols;
        this.result = new Local(parameters);
        IntStream.range(0, parameters)
                .forEach(parameter -> places.put(new Local(parameter), new Place(parameter, List.of())));
    }

    static Body describe(int function, int chain, List<Statement> body, int parameters, Symbols symbols) {
        var analysis = new BodyAnalysis(symbols, parameters);
        // A body that is not in a block has no test at all, and OPA never skips one that prints.
        if (body.getFirst() instanceof Block(List<Statement> steps) && !Shapes.any(body.getFirst(), analysis::prints)) {
            analysis.followSteps(steps);
        }
        return new Body(
                function,
                chain,
                List.copyOf(analysis.guards),
                List.copyOf(analysis.lateGuards),
                analysis.onlyValue(body));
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

    private boolean prints(Statement statement) {
        return Shapes.callIn(statement, Operation.BUILTIN.name()) instanceof Call call
                && symbols.builtinOf(call.operand(0)).name().equals("internal.print");
    }

    private boolean contributes(Statement statement) {
        return yielded(statement) != null
                || (statement.expression() instanceof Call call
                        && call.operands().contains(result));
    }

    private void follow(Statement step) {
        // A lookup in stored data sits two blocks deep, and the body is left if it fails.
        if (step.body().size() == 2
                && step.body().getLast().equals(new Branch(1))
                && isLookup(step.body().getFirst())) {
            step.body().getFirst().body().forEach(this::follow);
            return;
        }
        guardIn(step).ifPresent(this::note);
        if (step instanceof Assign(int local, Expression value)) {
            remember(places, local, placeOf(value));
            remember(constants, local, constantOf(value));
            remember(tests, local, testBy(value));
        }
        // OPA's index does not look into the pattern of an object.
        if (step instanceof BranchIf(int _, Differ(Call kind, Constant(long expected)))
                && expected == Handles.numberOf(Kind.OBJECT)) {
            places.remove(kind.operand(0));
        }
        // Whether a nested assignment happens is unknown, so its local is unknown afterwards.
        Statement.forEach(step.body(), inner -> {
            if (inner instanceof Assign(int local, Expression _)) {
                Stream.of(places, constants, tests).forEach(known -> known.remove(new Local(local)));
            }
        });
        hasCalled |= Shapes.any(step, BodyAnalysis::calls);
    }

    private static boolean isLookup(Statement block) {
        return !block.body().isEmpty() && Shapes.performs(block.body().getFirst(), Operation.GET_STORED);
    }

    private static boolean calls(Statement statement) {
        return Shapes.performs(statement, Operation.BUILTIN) || Shapes.performs(statement, Operation.RULE);
    }

    private Optional<Guard> guardIn(Statement step) {
        return switch (step) {
            // A `with` also copies the whole input, defined or not, to restore it later.
            case Assign(int _, Local source) ->
                Optional.ofNullable(places.get(source))
                        .filter(place -> !place.path().isEmpty())
                        .map(Guard.Defined::new);
            case BranchIf(int _, Call test)
            when test.is(Operation.DIFFER.name()) ->
                equality(test.operand(0), test.operand(1)).or(() -> equality(test.operand(1), test.operand(0)));
            // An expression that stands alone must not be false.
            case BranchIf(int _, IsZero(Call test))
            when test.is(Operation.DIFFER.name()) ->
                Optional.ofNullable(tests.get(test.operand(0)))
                        .or(() ->
                                Optional.ofNullable(places.get(test.operand(0))).map(Guard.Defined::new));
            default -> Optional.empty();
        };
    }

    private Optional<Guard> equality(Expression subject, Expression expected) {
        return places.get(subject) instanceof Place place
                        && constantOf(expected) instanceof RegoValue value
                        && !(value instanceof RegoCollection)
                ? Optional.of(new Guard.Equals(place, value))
                : Optional.empty();
    }

    /** What it means for the result of a built-in not to be false, for those that OPA's index understands. */
    private @Nullable Guard testBy(Expression expression) {
        if (!(expression instanceof Call call
                        && call.is(Operation.BUILTIN.name())
                        && call.operands().size() == 3)
                || !(places.get(call.operand(1)) instanceof Place place)) {
            return null;
        }
        String function = symbols.builtinOf(call.operand(0)).name();
        return switch (constantOf(call.operand(2))) {
            case RegoCollection choices
            when function.equals("internal.member_2") -> new Guard.Among(place, RegoSet.copyOf(choices.values()));
            case RegoString prefix when function.equals("startswith") -> new Guard.Affixed(place, prefix.value(), "");
            case RegoString suffix when function.equals("endswith") -> new Guard.Affixed(place, "", suffix.value());
            case null, default -> null;
        };
    }

    /** Skipping a body hides the errors of its calls, so it may happen only where OPA's index skips it too. */
    private void note(Guard guard) {
        Place place = guard.place();
        boolean ofArgument = place.parameter() >= Rule.DOCUMENT_PARAMETERS;
        if (ofArgument && (!place.path().isEmpty() || guard instanceof Guard.Affixed)) {
            return;
        }
        guards.add(guard);
        if (hasCalled) {
            lateGuards.add(guard);
        }
    }

    private @Nullable Place placeOf(Expression expression) {
        if (!(expression instanceof Call get)) {
            // A variable that holds stored data no longer finds keys as stored data does.
            return places.get(expression) instanceof Place place && place.parameter() != Rule.DATA ? place : null;
        }
        return (get.is(Operation.GET.name()) || get.is(Operation.GET_STORED.name()))
                        && places.get(get.operand(0)) instanceof Place parent
                        && constantOf(get.operand(1)) instanceof RegoValue key
                ? parent.then(key)
                : null;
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
        Expression source = before instanceof Assign(int local, Constant constant)
                        && value.equals(new Local(local))
                        && symbols.isTemporary(constant)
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
