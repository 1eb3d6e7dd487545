package io.regolith.decision.log;

import io.regolith.engine.Outcome;

/** What a search can ask of an outcome. */
public enum OutcomeKind {
    DEFINED(0),
    UNDEFINED(1),
    ERROR(2);

    /** As the column {@code outcome} has it. */
    final int stored;

    OutcomeKind(int stored) {
        this.stored = stored;
    }

    public static OutcomeKind of(Outcome outcome) {
        return switch (outcome) {
            case Outcome.Defined _ -> DEFINED;
            case Outcome.Undefined _ -> UNDEFINED;
            case Outcome.Failed _ -> ERROR;
        };
    }
}
