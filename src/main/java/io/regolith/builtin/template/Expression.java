package io.regolith.builtin.template;

import io.regolith.builtin.format.GoValue;
import java.util.List;

/** The part of an action that has a value. */
sealed interface Expression {
    /** A literal. {@code nil} is one too, though it may only be an argument. */
    record Constant(GoValue value) implements Expression {}

    /** An integer that only an unsigned type could hold. It is an error only if it is reached. */
    record Overflow() implements Expression {}

    /** The current value. */
    record Dot() implements Expression {}

    record Variable(String name) implements Expression {}

    /** Keys to look up, each in what the one before gave. */
    record Fields(Expression receiver, List<String> names) implements Expression {}

    /** The name of a predefined function, which alone is a call without arguments. */
    record Function(String name) implements Expression {}

    /**
     * Commands, each of which gives its value to the next as a last argument.
     *
     * @param variables those that receive the value
     * @param assigns whether they exist already
     */
    record Pipeline(List<String> variables, boolean assigns, List<Command> commands) implements Expression {}

    /** A function with arguments, or any other expression without. */
    record Command(Expression head, List<Expression> arguments) {}
}
