package io.regolith.engine.link;

import io.regolith.engine.runtime.Operation;
import io.regolith.engine.wasm.Expression.Constant;
import io.regolith.engine.wasm.Expression.IsZero;
import io.regolith.engine.wasm.Expression.Local;
import io.regolith.engine.wasm.Statement;
import io.regolith.engine.wasm.Statement.Assign;
import io.regolith.engine.wasm.Statement.Block;
import io.regolith.engine.wasm.Statement.BranchIf;
import io.regolith.engine.wasm.Statement.Loop;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes {@code not} behave as in OPA's interpreter. OPA compiles a negation as
 *
 * <pre>{@code holds = 1; block { <the expression>; holds = 0 }; leave unless holds}</pre>
 *
 * which takes reaching the end of the block for success. But a scan or a reference with variables succeeds somewhere
 * inside a nested block, and reaches the end either way. Unmended, {@code deny if not data.roles[name].allow} would
 * never deny.
 */
final class Negations {
    private Negations() {}

    static List<Statement> mend(List<Statement> body) {
        return Statement.rewrite(body, Negations::mendLevel);
    }

    private static List<Statement> mendLevel(List<Statement> statements) {
        List<Statement> mended = new ArrayList<>(statements);
        for (int i = 0; i < statements.size(); i++) {
            if (successOf(statements, i) instanceof Statement success) {
                mended.set(
                        i, new Block(mendNegation(allButLast(statements.get(i).body()), success)));
            }
        }
        return mended;
    }

    /** The statement that notes the success of the negated expression, if the block at an index is a negation's. */
    private static @Nullable Statement successOf(List<Statement> statements, int index) {
        return index > 0
                        && index + 1 < statements.size()
                        && statements.get(index - 1) instanceof Assign(int holds, Constant(long one))
                        && one == 1
                        && statements.get(index) instanceof Block
                        && statements.get(index + 1).equals(new BranchIf(0, new IsZero(new Local(holds))))
                ? new Assign(holds, Constant.ZERO)
                : null;
    }

    private static List<Statement> mendNegation(List<Statement> expression, Statement success) {
        if (successFlag(expression) instanceof Local flag) {
            // OPA never clears this flag, so it would carry over from the round before.
            var set = new Assign(flag.index(), Symbols.TRUE);
            return Statement.rewrite(
                    allButLast(expression),
                    level -> level.stream()
                            .map(step -> step.equals(set) ? success : step)
                            .toList());
        }
        return onSuccess(expression, success);
    }

    /** With {@code future.keywords.not}, the negated body sets a flag, and the block ends by testing it. */
    private static @Nullable Local successFlag(List<Statement> expression) {
        if (!expression.isEmpty()
                && expression.getLast() instanceof BranchIf(int depth, IsZero(Local flag))
                && depth == 0) {
            var set = new Assign(flag.index(), Symbols.TRUE);
            return Shapes.any(new Block(expression), set::equals) ? flag : null;
        }
        return null;
    }

    /** Puts a statement at each point where an expression has succeeded. */
    private static List<Statement> onSuccess(List<Statement> expression, Statement success) {
        Statement last = expression.isEmpty() ? success : expression.getLast();
        if (Shapes.loopOf(last) instanceof Loop loop) {
            List<Statement> round = Shapes.append(
                    onSuccess(allButLast(loop.body()), success),
                    List.of(loop.body().getLast()));
            List<Statement> mended =
                    Shapes.append(allButLast(expression), List.of(new Block(List.of(new Loop(round)))));
            MixedScan.endingAt(expression, expression.size())
                    .ifPresent(scan -> mended.subList(scan.start(), scan.names())
                            .replaceAll(name -> name.withBody(onSuccess(name.body(), success))));
            return mended;
        }
        if (isDynamicReference(last)) {
            return Shapes.append(allButLast(expression), List.of(new Block(onSuccess(last.body(), success))));
        }
        return Shapes.append(expression, List.of(success));
    }

    /** Three blocks deep, such a reference begins by looking for a rule. The rest of the expression follows in the outermost. */
    private static boolean isDynamicReference(Statement statement) {
        return statement instanceof Block(List<Statement> outer)
                && outer.getFirst() instanceof Block(List<Statement> choice)
                && choice.getFirst() instanceof Block(List<Statement> lookup)
                && lookup.stream().anyMatch(step -> Shapes.performs(step, Operation.FIND_RULE));
    }

    private static List<Statement> allButLast(List<Statement> statements) {
        return statements.subList(0, statements.size() - 1);
    }
}
