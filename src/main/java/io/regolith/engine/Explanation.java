package io.regolith.engine;

import io.regolith.compile.RegoSource;
import io.regolith.value.RegoValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How an evaluation came to its outcome.
 *
 * @param rules the rules and functions that ran, in the order in which they finished
 * @param truncated whether more ran than an explanation holds
 */
public record Explanation(Outcome outcome, List<RuleValue> rules, boolean truncated) {

    /**
     * What one rule gave, or one call of a function.
     *
     * @param name its reference, such as {@code data.shop.allow}
     * @param value null if it was undefined
     * @param byDefault whether the value is the rule's {@code default}
     */
    public record RuleValue(
            String name,
            List<RegoValue> arguments,
            @Nullable RegoValue value,
            boolean byDefault) {
        /** The segments after {@code data}. */
        public List<String> path() {
            return RegoSource.pathOf(name);
        }
    }
}
