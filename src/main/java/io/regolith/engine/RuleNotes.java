package io.regolith.engine;

import io.regolith.engine.Explanation.RuleValue;
import io.regolith.engine.runtime.Rule;
import io.regolith.engine.runtime.RuleListener;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers an {@link Explanation}. Past its bounds it stops noting, so that explaining never changes the outcome. */
final class RuleNotes implements RuleListener {
    /** A function in a loop can run millions of times, which nobody reads. */
    private static final int MAX_NOTES = 10_000;

    private final List<RuleValue> notes = new ArrayList<>();
    private long remainingWeight;
    private boolean truncated;

    RuleNotes(long maxWeight) {
        this.remainingWeight = maxWeight;
    }

    @Override
    public void finished(Rule rule, List<RegoValue> arguments, @Nullable RegoValue value, boolean byDefault) {
        long weight = arguments.stream().mapToLong(RegoValue::weight).sum() + (value == null ? 0 : value.weight());
        if (notes.size() == MAX_NOTES || weight > remainingWeight) {
            truncated = true;
        } else {
            remainingWeight -= weight;
            notes.add(new RuleValue(rule.name(), arguments, value, byDefault));
        }
    }

    Explanation explain(Outcome outcome) {
        return new Explanation(outcome, List.copyOf(notes), truncated);
    }
}
