package io.regolith.builtin.template;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A piece of a template that writes or decides what is written. */
sealed interface Statement {
    record Text(String text) implements Statement {}

    /** Writes the value, unless a variable receives it. */
    record Action(Expression.Pipeline pipeline) implements Statement {}

    /** {@code if}, or {@code with}, which also makes the condition the current value. */
    record Branch(Expression.Pipeline condition, boolean movesDot, List<Statement> then, List<Statement> otherwise)
            implements Statement {}

    record Range(Expression.Pipeline source, List<Statement> body, List<Statement> otherwise) implements Statement {}

    /** {@code template}, and the call that a {@code block} makes. */
    record Include(String name, Expression.@Nullable Pipeline argument) implements Statement {}

    enum Jump implements Statement {
        BREAK,
        CONTINUE
    }
}
