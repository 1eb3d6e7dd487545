package io.regolith.door.dcm;

import io.regolith.builtin.Budget;
import io.regolith.value.Lookup;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;

/** What the policies of one chain have made of a request so far. */
final class Placement {
    private final RegoObject requested;
    private final Budget budget;
    private final FieldConstraints fields;
    private final ProviderConstraints providers;
    private RegoObject spec;
    private String provider = "";

    Placement(RegoObject requested, Budget budget) {
        this.requested = requested;
        this.budget = budget;
        this.fields = new FieldConstraints(budget);
        this.providers = new ProviderConstraints(budget);
        this.spec = requested;
    }

    /** The next policy's {@code input}. */
    RegoObject asInput() {
        RegoObject.Builder input = RegoObject.builder().put("spec", spec).put("provider", provider);
        putUnlessEmpty(input, "constraints", fields.toJson());
        putUnlessEmpty(input, "service_provider_constraints", providers.toJson());
        return input.build();
    }

    /** Applies one policy's {@code main}. As in DCM, a member of the wrong type counts as absent. */
    void apply(String policy, RegoObject decision) throws Verdict.Stop {
        if (RegoBoolean.TRUE.equals(decision.get("rejected"))) {
            String reason = Lookup.textOrEmpty(decision, "rejection_reason");
            throw Verdict.REJECTED.stoppingAt(policy, "Request rejected by policy '" + policy + "'", reason);
        }
        if (decision.get("constraints") instanceof RegoObject constraints) {
            fields.add(policy, constraints);
        }
        if (decision.get("service_provider_constraints") instanceof RegoObject constraints) {
            providers.add(policy, constraints);
        }
        if (decision.get("patch") instanceof RegoObject patch) {
            RegoObject patched = merge(spec, patch);
            fields.check(policy, spec, patch, patched);
            spec = patched;
        }
        if (decision.get("selected_provider") instanceof RegoString selected
                && !selected.value().isEmpty()) {
            providers.check(policy, selected);
            provider = selected.value();
        }
    }

    RegoObject result() {
        return (Exact.equal(requested, spec, budget) ? Verdict.APPROVED : Verdict.MODIFIED).accepting(spec, provider);
    }

    /** Null removes a member and objects merge. An object that meets none is put in whole, with its nulls. */
    private RegoObject merge(RegoObject target, RegoObject patch) {
        budget.steps((long) target.size() + patch.size());
        RegoObject.Builder merged = RegoObject.builder();
        target.forEach((key, value) -> {
            if (patch.get(key) == null) {
                merged.put(key, value);
            }
        });
        patch.forEach((key, value) -> {
            if (value instanceof RegoObject inner && target.get(key) instanceof RegoObject present) {
                merged.put(key, merge(present, inner));
            } else if (!(value instanceof RegoNull)) {
                merged.put(key, value);
            }
        });
        return merged.build();
    }

    private static void putUnlessEmpty(RegoObject.Builder input, String name, RegoObject value) {
        if (!value.isEmpty()) {
            input.put(name, value);
        }
    }
}
