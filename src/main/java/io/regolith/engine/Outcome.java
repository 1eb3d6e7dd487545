package io.regolith.engine;

import io.regolith.builtin.ErrorCode;
import io.regolith.compile.Location;
import io.regolith.value.RegoValue;
import org.jspecify.annotations.Nullable;

/** How an evaluation ended. Undefined, false and failed are three different things. */
public sealed interface Outcome {
    /** The path has a value, which may well be {@code false}. */
    record Defined(RegoValue value) implements Outcome {}

    /** No rule or data gives the path a value. */
    record Undefined() implements Outcome {}

    /**
     * There is no answer.
     *
     * @param location known for a conflict
     */
    record Failed(ErrorCode code, String message, @Nullable Location location) implements Outcome {}
}
