package io.regolith.engine.link;

import io.regolith.engine.wasm.Expression;
import io.regolith.engine.wasm.Expression.Call;
import io.regolith.engine.wasm.Expression.Local;
import io.regolith.engine.wasm.Statement;
import io.regolith.engine.wasm.Statement.Assign;
import io.regolith.engine.wasm.Statement.Branch;
import io.regolith.engine.wasm.Statement.Loop;
import io.regolith.engine.wasm.UnlinkableException;
import java.util.BitSet;
import java.util.List;

/**
 * Refuses a body that passes on a local which holds no value, or only a handle from a scan that has ended.
 *
 * <p>OPA's planner emits that in two cases. It takes an undeclared variable of an {@code every} as still bound after
 * it, and it takes one unbound variable as the value of another. Either would compare with the wrong value.
 */
final class Scopes {
    private Scopes() {}

    static void check(List<Statement> body, int parameters) {
        var bound = new BitSet();
        bound.set(0, parameters);
        check(body, bound);
    }

    private static void check(List<Statement> statements, BitSet bound) {
        for (Statement statement : statements) {
            if (statement instanceof Branch) {
                return;
            }
            if (statement.expression() instanceof Expression expression) {
                checkOperands(expression, bound);
            }
            if (statement instanceof Assign(int local, Expression value)) {
                bound.set(local, isBound(value, bound));
            }
            check(statement.body(), statement instanceof Loop ? (BitSet) bound.clone() : bound);
        }
    }

    private static void checkOperands(Expression expression, BitSet bound) {
        for (Expression operand : expression.operands()) {
            if (expression instanceof Call && !isBound(operand, bound)) {
                throw new UnlinkableException("a variable is used after the `every` that bound it, or is unified with"
                        + " another before either has a value; declare it with `some` or `:=` where it is first used");
            }
            checkOperands(operand, bound);
        }
    }

    private static boolean isBound(Expression expression, BitSet bound) {
        return !(expression instanceof Local(int index)) || bound.get(index);
    }
}
