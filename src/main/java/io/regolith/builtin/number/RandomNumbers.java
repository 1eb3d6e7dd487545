package io.regolith.builtin.number;

import io.regolith.builtin.Builtin;
import io.regolith.builtin.Call;
import io.regolith.builtin.Effect;
import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.EvaluationException;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.security.SecureRandom;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code rand.intn}. Its string operand only names the draw, which holds still within an evaluation. */
public final class RandomNumbers {
    private static final Builtin INTN =
            Builtin.of("rand.intn", 2, RandomNumbers::intn).withEffect(Effect.OBSERVES);

    private RandomNumbers() {}

    public static List<Builtin> all() {
        return List.of(INTN);
    }

    private static @Nullable RegoValue intn(Call call) {
        RegoString name = RegoString.of(call.string(1));
        long bound = call.integer(2);
        if (bound == Long.MIN_VALUE) {
            throw new EvaluationException(ErrorCode.LIMIT, "the bound must be above " + Long.MIN_VALUE);
        }
        if (bound < 0) {
            // A bound and its negation name the same draw.
            return call.evaluation().call(INTN, name, RegoNumber.of(-bound));
        }
        return RegoNumber.of(bound == 0 ? 0 : new SecureRandom().nextLong(bound));
    }
}
