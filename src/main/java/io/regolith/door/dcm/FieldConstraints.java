package io.regolith.door.dcm;

import io.regolith.builtin.Budget;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** The JSON Schemas that a chain's policies have put on fields of the spec, by the fields' dotted paths. */
final class FieldConstraints {
    /** A label {@code app} that holds no object is no parent of one named {@code app.kubernetes.io/name}. */
    private static final String LABELS = "metadata.labels.";

    private final Budget budget;
    private final NavigableMap<String, FieldConstraint> byPath = new TreeMap<>();
    private RegoObject json = RegoObject.EMPTY;

    FieldConstraints(Budget budget) {
        this.budget = budget;
    }

    /** As later policies see them. */
    RegoObject toJson() {
        return json;
    }

    void add(String policy, RegoObject constraints) throws Verdict.Stop {
        budget.steps((long) json.size() + constraints.size());
        RegoObject.Builder next = json.toBuilder();
        for (int position = 0; position < constraints.size(); position++) {
            if (constraints.valueAt(position) instanceof RegoObject schema) {
                String path = ((RegoString) constraints.keyAt(position)).value();
                FieldConstraint field = byPath.computeIfAbsent(path, _ -> new FieldConstraint(path, policy, budget));
                field.tighten(policy, schema);
                next.put(path, field.toJson());
            }
        }
        json = next.build();
    }

    /** Checks each field that the patch touches, as the patched spec has it. */
    void check(String policy, RegoObject spec, RegoObject patch, RegoObject patched) throws Verdict.Stop {
        List<String> violations = new ArrayList<>();
        check("", spec, patch, patched, violations);
        if (!violations.isEmpty()) {
            throw Verdict.CONFLICT.stoppingAt(
                    policy,
                    "Policy '" + policy + "' produced values that violate constraints set by higher-priority policies",
                    "Constraint violations: " + String.join("; ", violations));
        }
    }

    private void check(String prefix, RegoObject spec, RegoObject patch, RegoObject patched, List<String> violations) {
        patch.forEach((key, change) -> {
            budget.step();
            String path = prefix + ((RegoString) key).value();
            RegoValue value = Objects.requireNonNullElse(patched.get(key), RegoNull.NULL);
            if (byPath.get(path) instanceof FieldConstraint field) {
                field.violation(value).ifPresent(violations::add);
            }
            // A slash is the character after the dot.
            Collection<FieldConstraint> below =
                    byPath.subMap(path + ".", path + "/").values();
            if (below.isEmpty()) {
                return;
            }
            RegoObject replaced = spec.get(key) instanceof RegoObject object ? object : RegoObject.EMPTY;
            if (change instanceof RegoObject inner && value instanceof RegoObject result) {
                check(path + ".", replaced, inner, result, violations);
            } else if (!prefix.equals(LABELS) || !replaced.isEmpty()) {
                below.forEach(field -> violations.add(field.describe("its parent '" + path + "' must stay an object")));
            }
        });
    }
}
