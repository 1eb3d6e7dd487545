package io.regolith.engine.link;

import io.regolith.engine.wasm.Expression.Constant;
import io.regolith.engine.wasm.Statement;
import io.regolith.engine.wasm.Statement.Assign;
import io.regolith.engine.wasm.Statement.Branch;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Stops where OPA's interpreter does: the body of an {@code every} and an operand of {@code and} or {@code or} at their
 * first success, and the {@code every} itself at its first counterexample. A negation runs to its end there too.
 *
 * <p>OPA compiles each as a flag that is cleared, then a block that may set it. Leaving that block through a {@code
 * with} is safe, because the input and the data are back in place wherever an expression has succeeded.
 */
final class EarlyExits {
    private EarlyExits() {}

    /** The new branches count blocks, so no later pass may add one. */
    static List<Statement> add(List<Statement> body) {
        return Statement.rewrite(body, statements -> {
            Set<Statement> verdicts = new HashSet<>();
            List<Statement> changed = new ArrayList<>();
            for (Statement statement : statements) {
                if (statement instanceof Assign(int flag, Constant value) && value.equals(Constant.ZERO)) {
                    verdicts.add(new Assign(flag, Symbols.TRUE));
                }
                changed.add(verdicts.isEmpty() ? statement : leaveAfter(verdicts, statement, 0));
            }
            return changed;
        });
    }

    private static Statement leaveAfter(Set<Statement> verdicts, Statement block, int depth) {
        List<Statement> body = new ArrayList<>();
        for (Statement statement : block.body()) {
            body.add(leaveAfter(verdicts, statement, depth + 1));
            if (depth > 0 && statement instanceof Assign && verdicts.contains(statement)) {
                body.add(new Branch(depth));
            }
        }
        return block.withBody(body);
    }
}
