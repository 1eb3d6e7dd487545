package io.regolith.decision.log;

import io.regolith.engine.Outcome;
import io.regolith.value.RegoValue;
import java.util.List;

/**
 * One evaluation within a decision that is made of several.
 *
 * @param name what the door's users call the Rego that ran
 * @param path what was evaluated, below {@code data}
 */
public record Part(String name, List<String> path, Outcome outcome) {
    private static final int BASE_WEIGHT = 64;

    /** Roughly the heap that this keeps alive. */
    public long weight() {
        return BASE_WEIGHT
                + name.length()
                + switch (outcome) {
                    case Outcome.Defined(RegoValue value) -> value.weight();
                    case Outcome.Failed failed -> failed.message().length();
                    case Outcome.Undefined() -> 0;
                };
    }
}
