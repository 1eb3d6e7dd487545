package io.regolith.decision;

import io.regolith.decision.log.DecisionRecord;
import io.regolith.value.RegoValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to evaluate in a policy.
 *
 * @param path of a package or a rule, below {@code data}
 * @param input null leaves {@code input} undefined
 */
public record Query(List<String> path, @Nullable RegoValue input, BuiltinErrors builtinErrors) {

    /** What a recorded decision was asked. */
    public static Query of(DecisionRecord record) {
        return new Query(record.path(), record.input(), record.strict() ? BuiltinErrors.STRICT : BuiltinErrors.LENIENT);
    }

    /** What a failing built-in function does. */
    public enum BuiltinErrors {
        /** It fails the evaluation. */
        STRICT,
        /** It is undefined, which is OPA's default. */
        LENIENT
    }
}
