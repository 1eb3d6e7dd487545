package io.regolith.engine.runtime;

import org.jspecify.annotations.Nullable;

/**
 * All definitions of one rule or function.
 *
 * @param name its reference, such as {@code data.shop.allow}
 * @param parameters how many: the input, the data, then a function's arguments
 * @param fallback the {@code default} definition
 */
public record Rule(
        String name,
        int parameters,
        Shape shape,
        BodyIndex bodies,
        @Nullable Body fallback) {
    /** The position of the data among the parameters. */
    public static final int DATA = 1;

    /** The input and the data. */
    public static final int DOCUMENT_PARAMETERS = 2;

    /** Bodies of a set or an object take the collection that they add to as one more parameter. */
    public enum Shape {
        SINGLE,
        SET,
        OBJECT
    }

    boolean isFunction() {
        return parameters > DOCUMENT_PARAMETERS;
    }
}
