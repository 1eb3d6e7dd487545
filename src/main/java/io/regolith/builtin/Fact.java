package io.regolith.builtin;

import io.regolith.value.RegoArray;
import io.regolith.value.RegoValue;
import org.jspecify.annotations.Nullable;

/**
 * Something that an evaluation learned from outside: the call that asked, and the answer.
 *
 * @param result absent if the call was undefined or failed
 * @param failure why the call failed, if it did
 */
public record Fact(
        String function,
        RegoArray operands,
        @Nullable RegoValue result,
        @Nullable String failure) {}
