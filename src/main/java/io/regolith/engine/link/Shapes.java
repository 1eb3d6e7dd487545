package io.regolith.engine.link;

import io.regolith.engine.runtime.Operation;
import io.regolith.engine.wasm.Expression;
import io.regolith.engine.wasm.Expression.Call;
import io.regolith.engine.wasm.Expression.Constant;
import io.regolith.engine.wasm.Statement;
import io.regolith.engine.wasm.Statement.Block;
import io.regolith.engine.wasm.Statement.Loop;
import io.regolith.engine.wasm.UnlinkableException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Small questions about statements, which the linker's passes share. */
final class Shapes {
    private Shapes() {}

    static Call call(Operation operation, Expression... operands) {
        return new Call(operation.name(), operands);
    }

    /** The call that a statement makes for its own expression, if it is to this function. */
    static @Nullable Call callIn(Statement statement, String function) {
        return statement.expression() instanceof Call call && call.is(function) ? call : null;
    }

    static boolean performs(Statement statement, Operation operation) {
        return callIn(statement, operation.name()) != null;
    }

    /** Whether the statement, or any inside it, passes the test. */
    static boolean any(Statement statement, Predicate<Statement> test) {
        return test.test(statement) || statement.body().stream().anyMatch(inner -> any(inner, test));
    }

    /** The first statement that is not a block. */
    static Statement opening(Statement statement) {
        return statement instanceof Block(List<Statement> body) && !body.isEmpty()
                ? opening(body.getFirst())
                : statement;
    }

    /** The loop of a scan, which OPA wraps in a block so that there is something to leave. */
    static @Nullable Loop loopOf(Statement statement) {
        return statement instanceof Block(List<Statement> body)
                        && body.size() == 1
                        && body.getFirst() instanceof Loop loop
                ? loop
                : null;
    }

    static long literal(Expression expression) {
        if (expression instanceof Constant(long value)) {
            return value;
        }
        throw new UnlinkableException("expected a constant, not " + expression);
    }

    static <T> List<T> append(List<T> list, List<? extends T> more) {
        List<T> joined = new ArrayList<>(list);
        joined.addAll(more);
        return joined;
    }
}
