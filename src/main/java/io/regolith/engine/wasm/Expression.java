package io.regolith.engine.wasm;

import java.util.List;
import java.util.function.UnaryOperator;

/** Something that gives a number. */
public sealed interface Expression {

    /** The expressions directly inside this one. */
    default List<Expression> operands() {
        return List.of();
    }

    /** This expression with its direct operands replaced. */
    default Expression map(UnaryOperator<Expression> change) {
        return this;
    }

    /** A parameter or local variable. */
    record Local(int index) implements Expression {}

    /** A literal. */
    record Constant(long value) implements Expression {
        public static final Constant ZERO = new Constant(0);
        public static final Constant ONE = new Constant(1);
    }

    /** A call, by the function's name. An indirect call has {@link #INDIRECT} and the table index as last operand. */
    record Call(String function, List<Expression> operands) implements Expression {
        public static final String INDIRECT = "call_indirect";

        public Call(String function, Expression... operands) {
            this(function, List.of(operands));
        }

        public boolean is(String name) {
            return function.equals(name);
        }

        public Expression operand(int index) {
            return operands.get(index);
        }

        @Override
        public Expression map(UnaryOperator<Expression> change) {
            return new Call(function, operands.stream().map(change).toList());
        }
    }

    /** 1 if the operand is 0, else 0. */
    record IsZero(Expression operand) implements Expression {
        @Override
        public List<Expression> operands() {
            return List.of(operand);
        }

        @Override
        public Expression map(UnaryOperator<Expression> change) {
            return new IsZero(change.apply(operand));
        }
    }

    /** 1 if the operands are different numbers, else 0. */
    record Differ(Expression left, Expression right) implements Expression {
        @Override
        public List<Expression> operands() {
            return List.of(left, right);
        }

        @Override
        public Expression map(UnaryOperator<Expression> change) {
            return new Differ(change.apply(left), change.apply(right));
        }
    }
}
