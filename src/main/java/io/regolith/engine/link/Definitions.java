package io.regolith.engine.link;

import io.regolith.engine.runtime.Rule.Shape;
import io.regolith.engine.wasm.Expression.Call;
import io.regolith.engine.wasm.Expression.Constant;
import io.regolith.engine.wasm.Expression.Differ;
import io.regolith.engine.wasm.Expression.Local;
import io.regolith.engine.wasm.Statement;
import io.regolith.engine.wasm.Statement.Assign;
import io.regolith.engine.wasm.Statement.BranchIf;
import io.regolith.engine.wasm.Statement.Return;
import io.regolith.engine.wasm.UnlinkableException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The function that OPA makes of a rule, cut into one piece for each of the rule's definitions. OPA's own frame around
 * them (the memo, the empty result and the return) is left behind, since the runtime does that job.
 *
 * <p>After its parameters, the function has a local for the rule's result and one for the value of the current
 * definition, which each definition begins by clearing.
 *
 * @param chains for each definition, its body and those of its {@code else} branches
 */
record Definitions(
        Shape shape,
        List<List<List<Statement>>> chains,
        @Nullable List<Statement> fallback) {
    /** Asking the memo, and returning what it had. */
    private static final int MEMO_PROLOGUE = 2;

    static Definitions of(List<Statement> function, int parameters) {
        int result = parameters;
        Statement startOfBody = new Assign(result + 1, Constant.ZERO);

        Deque<Statement> rest = new ArrayDeque<>(withoutFrame(function, parameters));
        Shape shape = shapeMadeBy(rest.peekFirst(), result);
        if (shape != Shape.SINGLE) {
            rest.removeFirst();
        }
        boolean hasDefault = !rest.isEmpty() && Shapes.opening(rest.getLast()).equals(leaveIfDefined(result));
        List<Statement> fallback = hasDefault ? List.of(rest.removeLast()) : null;
        if (hasDefault && shape != Shape.SINGLE) {
            throw new UnlinkableException(
                    "a default beside rules with variables in their heads is not compiled as OPA evaluates it");
        }

        if (!rest.isEmpty() && !Shapes.opening(rest.getFirst()).equals(startOfBody)) {
            throw new UnlinkableException("a rule does not begin with a definition");
        }
        // Inside an object, a chain stays whole: only its own code can tell whether a branch succeeded.
        return new Definitions(
                shape,
                cut(rest, startOfBody).stream()
                        .map(definition ->
                                shape == Shape.SINGLE ? branches(definition, result + 1) : List.of(definition))
                        .toList(),
                fallback);
    }

    /** A chain is one block, in which each later branch begins by testing that there is no value yet. */
    private static List<List<Statement>> branches(List<Statement> definition, int bodyValue) {
        List<List<Statement>> branches = cut(definition.getFirst().body(), leaveIfDefined(bodyValue));
        return branches.size() > 1 ? branches : List.of(definition);
    }

    private static Statement leaveIfDefined(int local) {
        return new BranchIf(0, new Differ(new Local(local), Constant.ZERO));
    }

    /** Begins a new piece at each statement that opens with the marker. */
    private static List<List<Statement>> cut(Collection<Statement> statements, Statement marker) {
        List<List<Statement>> pieces = new ArrayList<>();
        for (Statement statement : statements) {
            if (pieces.isEmpty() || Shapes.opening(statement).equals(marker)) {
                pieces.add(new ArrayList<>());
            }
            pieces.getLast().add(statement);
        }
        return pieces;
    }

    private static List<Statement> withoutFrame(List<Statement> function, int parameters) {
        boolean memoized = Shapes.callIn(function.getFirst(), "opa_memoize_get") != null;
        if (!function.getLast().equals(new Return(new Local(parameters)))) {
            throw new UnlinkableException("a rule does not end by returning its result");
        }
        return memoized
                ? function.subList(MEMO_PROLOGUE, function.size() - 2)
                : function.subList(0, function.size() - 1);
    }

    private static Shape shapeMadeBy(@Nullable Statement first, int result) {
        if (first instanceof Assign(int local, Call make) && local == result) {
            return make.is("opa_set") ? Shape.SET : Shape.OBJECT;
        }
        return Shape.SINGLE;
    }
}
