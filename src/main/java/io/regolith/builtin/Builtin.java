package io.regolith.builtin;

import io.regolith.value.RegoValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A function that policies can call. The result of one that observes or does I/O is recorded as a
 * {@link Fact}, and holds still for equal operands within one evaluation.
 *
 * @param declaration the types to declare to the compiler; absent for a function that OPA itself knows
 */
public record Builtin(
        String name, int arity, Effect effect, @Nullable Declaration declaration, Body body) {

    public static Builtin of(String name, int arity, Body body) {
        return new Builtin(name, arity, Effect.PURE, null, body);
    }

    public Builtin withEffect(Effect newEffect) {
        return new Builtin(name, arity, newEffect, declaration, body);
    }

    /** Makes this a custom function. */
    public Builtin declaredAs(Type result, Type... operands) {
        if (operands.length != arity) {
            throw new IllegalArgumentException(name + " takes " + arity + " operands, not " + operands.length);
        }
        return new Builtin(name, arity, effect, new Declaration(List.of(operands), result), body);
    }

    /** The implementation. */
    @FunctionalInterface
    public interface Body {
        /** The result, or null where it is undefined without being an error. */
        @Nullable
        RegoValue apply(Call call);
    }

    /** The signature of a custom function. */
    public record Declaration(List<Type> operands, Type result) {}

    /** The types that a custom function can declare. */
    public enum Type {
        ANY,
        BOOLEAN,
        NUMBER,
        STRING
    }
}
