package io.regolith.builtin.schema;

import io.regolith.builtin.Budget;
import io.regolith.builtin.schema.Subschema.Check;
import io.regolith.builtin.schema.Subschema.Constant;
import io.regolith.builtin.schema.Subschema.Constraints;
import io.regolith.builtin.schema.Subschema.Link;
import io.regolith.builtin.schema.Violation.Field;
import io.regolith.value.JsonWriter;
import io.regolith.value.Kind;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoSet;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What applying one subschema to one value finds. Besides the violations there is OPA's score of how nearly the value
 * matched, which decides whose violations are reported when every alternative fails.
 */
final class Findings {
    private static final int BYTES_PER_VIOLATION = 96;
    private static final int PENALTY = 2;

    /** Applying a subschema takes more stack than a level of a value does. */
    private static final int LEVELS_PER_SUBSCHEMA = 2;

    private final Budget budget;
    private final Field field;
    private final int depth;

    /** The violations that enclosing findings hold meanwhile. */
    private final long heldOutside;

    private final List<Violation> violations = new ArrayList<>();
    private long mostTried;
    private long score;

    private Findings(Budget budget, Field field, int depth, long heldOutside) {
        this.budget = budget;
        this.field = field;
        this.depth = depth;
        this.heldOutside = heldOutside;
    }

    static List<Violation> violations(Subschema schema, RegoValue document, Budget budget) {
        return new Findings(budget, Field.ROOT, 0, 0).attempt(schema, document).violations;
    }

    Budget budget() {
        return budget;
    }

    boolean isValid() {
        return violations.isEmpty();
    }

    /** Applies a subschema to the same place. What it finds counts only if it is {@linkplain #adopt adopted}. */
    Findings attempt(Subschema schema, RegoValue value) {
        return attempt(schema, value, field);
    }

    /** As {@link #attempt(Subschema, RegoValue)}, for a property or an item. */
    Findings attempt(Subschema schema, RegoValue value, String key) {
        return attempt(schema, value, field.child(key));
    }

    private Findings attempt(Subschema schema, RegoValue value, Field place) {
        budget.step();
        budget.requireDepth(depth);
        var inner =
                new Findings(budget, place, depth + LEVELS_PER_SUBSCHEMA, heldOutside + violations.size() + mostTried);
        inner.apply(schema, asJson(value));
        mostTried = Math.max(mostTried, inner.violations.size());
        return inner;
    }

    private RegoValue asJson(RegoValue value) {
        if (value instanceof RegoSet set) {
            budget.steps(set.size());
            return RegoArray.copyOf(set.values());
        }
        return value instanceof RegoObject object ? JsonWriter.withStringKeys(object) : value;
    }

    private void apply(Subschema referrer, RegoValue value) {
        Subschema schema = referrer;
        for (int hops = 0; schema instanceof Link link; hops++) {
            budget.requireDepth(hops);
            schema = link.target();
        }
        if (schema instanceof Constant(boolean accepts) && !accepts) {
            report("false", "False always fails validation");
        } else if (schema instanceof Constraints(List<String> types, List<Check> checks)) {
            if (!Types.allow(types, value, budget)) {
                report("invalid_type", _ -> Types.mismatch(types, value, budget));
                return;
            }
            for (Check check : checks) {
                check.apply(value, this);
            }
            // OPA gives a point for each group of keywords that could apply to the value, and one for the whole.
            score += value.kind() == Kind.NULL || value.kind() == Kind.BOOLEAN ? 3 : 4;
        }
    }

    void report(String type, String description) {
        report(type, _ -> description);
    }

    void report(String type, UnaryOperator<String> description) {
        violations.add(new Violation(type, field, description));
        score -= PENALTY;
        requireRoom(1);
    }

    /** Reports a violation, followed by those that explain it. */
    void report(String type, String description, @Nullable Findings cause) {
        report(type, description);
        if (cause != null) {
            adopt(cause);
        }
    }

    void adopt(Findings inner) {
        score += inner.score;
        if (!inner.isValid()) {
            violations.addAll(inner.violations);
            requireRoom(inner.violations.size());
        }
    }

    private void requireRoom(int added) {
        budget.steps(added);
        budget.require(heldOutside + violations.size(), BYTES_PER_VIOLATION);
    }

    void reward() {
        score++;
    }

    /** Of two failed alternatives, the one that came nearer; the earlier if they tie. */
    Findings orNearer(@Nullable Findings earlier) {
        return earlier == null || score > earlier.score ? this : earlier;
    }
}
