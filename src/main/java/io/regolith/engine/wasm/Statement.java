package io.regolith.engine.wasm;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A step of a function. As in WebAssembly, a branch names its target by how many blocks and loops lie between. */
public sealed interface Statement {

    /** The statements directly inside this one. */
    default List<Statement> body() {
        return List.of();
    }

    /** This statement around other statements, if it is a block or a loop. */
    default Statement withBody(List<Statement> body) {
        return this;
    }

    /** The expression that this statement itself evaluates. */
    default @Nullable Expression expression() {
        return null;
    }

    /** This statement with its own expression replaced. */
    default Statement map(UnaryOperator<Expression> change) {
        return this;
    }

    /** Visits the statements and all that are inside them, in the order in which they are written. */
    static void forEach(List<Statement> statements, Consumer<Statement> action) {
        for (Statement statement : statements) {
            action.accept(statement);
            forEach(statement.body(), action);
        }
    }

    /** Applies a change to each list of statements, the innermost first. */
    static List<Statement> rewrite(List<Statement> statements, UnaryOperator<List<Statement>> change) {
        List<Statement> inner = new ArrayList<>(statements.size());
        for (Statement statement : statements) {
            inner.add(statement.body().isEmpty() ? statement : statement.withBody(rewrite(statement.body(), change)));
        }
        return change.apply(inner);
    }

    /** Sets a local. */
    record Assign(int local, Expression expression) implements Statement {
        @Override
        public Statement map(UnaryOperator<Expression> change) {
            return new Assign(local, change.apply(expression));
        }
    }

    /** Evaluates an expression for its effect. */
    record Run(Expression expression) implements Statement {
        @Override
        public Statement map(UnaryOperator<Expression> change) {
            return new Run(change.apply(expression));
        }
    }

    /** Leaves a block, or starts a loop's next round. */
    record Branch(int depth) implements Statement {}

    /** Branches unless the expression is 0. */
    record BranchIf(int depth, Expression expression) implements Statement {
        @Override
        public Statement map(UnaryOperator<Expression> change) {
            return new BranchIf(depth, change.apply(expression));
        }
    }

    /** A branch to a block goes to its end. */
    record Block(List<Statement> body) implements Statement {
        @Override
        public Statement withBody(List<Statement> body) {
            return new Block(body);
        }
    }

    /** A branch to a loop goes to its start. */
    record Loop(List<Statement> body) implements Statement {
        @Override
        public Statement withBody(List<Statement> body) {
            return new Loop(body);
        }
    }

    /** Ends the function. */
    record Return(Expression expression) implements Statement {}

    /** Follows a call that never returns. */
    record Unreachable() implements Statement {}
}
