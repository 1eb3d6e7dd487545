package io.regolith.decision.replay;

import io.regolith.builtin.ErrorCode;
import io.regolith.decision.log.DecisionRecord;
import io.regolith.decision.replay.Replayed.Evaluated;
import io.regolith.decision.replay.Replayed.Obstacle;
import io.regolith.engine.Outcome;
import java.util.List;
import java.util.function.UnaryOperator;

/** How two revisions' answers to one decision compare. */
sealed interface Comparison {
    record Same() implements Comparison {}

    record Unknown(Obstacle obstacle) implements Comparison {}

    /** The decision with each of the two outcomes, masked. */
    record Changed(DecisionRecord before, DecisionRecord after) implements Comparison {
        List<ChangeKind> kinds() {
            return ChangeKind.between(before, after);
        }
    }

    static Comparison of(
            DecisionRecord record, Replayed active, Replayed candidate, UnaryOperator<DecisionRecord> mask) {
        if (!(active instanceof Evaluated(Outcome before))) {
            return new Unknown((Obstacle) active);
        }
        if (!(candidate instanceof Evaluated(Outcome after))) {
            return new Unknown((Obstacle) candidate);
        }
        if (Contender.failedWith(ErrorCode.DEADLINE, before)) {
            return new Unknown(Obstacle.TIMED_OUT);
        }
        return ChangeKind.areAlike(before, after)
                ? new Same()
                : new Changed(mask.apply(record.withOutcome(before)), mask.apply(record.withOutcome(after)));
    }
}
