package io.regolith.door.xfsc;

import io.regolith.builtin.EvaluationException;
import io.regolith.builtin.Limits;
import io.regolith.catalog.Actor;
import io.regolith.catalog.Catalog;
import io.regolith.catalog.LiveSnapshot;
import io.regolith.catalog.LogText;
import io.regolith.catalog.PolicyId;
import io.regolith.catalog.ServedPolicy;
import io.regolith.catalog.Snapshot;
import io.regolith.compile.CompileException;
import io.regolith.decision.Decision;
import io.regolith.decision.DecisionSettings;
import io.regolith.http.Problem;
import io.regolith.settings.Settings;
import io.regolith.validation.OutputSchema;
import io.regolith.value.RegoValue;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.jboss.logging.Logger;

/** What the validation routes add to an evaluation. Both steps throw a {@link Problem} to refuse. */
@Singleton
final class Validation {
    private static final Logger LOG = Logger.getLogger(Validation.class);
    private static final String FAILED = "policy output schema validation failed";

    private final LiveSnapshot snapshot;
    private final Catalog catalog;
    private final Limits limits;
    private final boolean lockOnFailure;

    Validation(LiveSnapshot snapshot, Catalog catalog, Settings settings) {
        this.snapshot = snapshot;
        this.catalog = catalog;
        this.limits = DecisionSettings.limits(settings);
        this.lockOnFailure = settings.get(XfscSettings.LOCK_ON_VALIDATION_FAILURE);
    }

    static Problem unknownPolicy() {
        return new Problem(404, "unknown_policy", "error retrieving policy");
    }

    /** Before the evaluation, so that a policy without a schema has no effects. Returns the policy as it is now. */
    ServedPolicy requireSchema(PolicyId id) {
        Snapshot current = snapshot.current();
        if (!current.isLoaded()) {
            throw Problem.unavailable("the policies are still being loaded");
        }
        ServedPolicy policy = current.find(id).orElseThrow(Validation::unknownPolicy);
        if (!OutputSchema.isIn(policy.files())) {
            throw noSchema();
        }
        return policy;
    }

    /** Checks a result against the schema of the revision that gave it. Blocks. */
    void check(ServedPolicy before, Decision decision, RegoValue result) {
        Optional<String> violation;
        try {
            violation = schemaOf(decider(before, decision)).violation(result, limits);
        } catch (EvaluationException unchecked) {
            throw new Problem(500, unchecked.code().code(), FAILED)
                    .logging(Results.describe(decision) + ": the result cannot be checked: " + unchecked.getMessage());
        }
        if (violation.isPresent()) {
            String cause = Results.describe(decision) + ": " + violation.get();
            if (lockOnFailure) {
                lock(decision, cause);
            }
            throw new Problem(500, "invalid_output", FAILED).logging(cause);
        }
    }

    /** A new revision can have gone live between the first look at the policy and its evaluation. */
    private ServedPolicy decider(ServedPolicy before, Decision decision) {
        if (before.revision().equals(decision.revision())) {
            return before;
        }
        return snapshot.current()
                .find(before.id())
                .filter(policy -> policy.revision().equals(decision.revision()))
                .orElseThrow(() -> Problem.unavailable("the policy is changing; try again"));
    }

    /** The cause can quote the result, so the audit trail names only the decision. */
    private void lock(Decision decision, String cause) {
        PolicyId policy = decision.request().policy();
        String reason = "the result of the decision " + decision.id() + " failed its validation";
        if (catalog.setLocked(policy, true, new Actor("validation"), reason) == Catalog.LockResult.CHANGED) {
            LOG.warnf("Locked %s after a failed validation: %s", policy, LogText.of(cause));
        }
    }

    private static Problem noSchema() {
        return new Problem(400, "no_output_schema", "validation schema for policy output is not found");
    }

    private static OutputSchema schemaOf(ServedPolicy policy) {
        try {
            return OutputSchema.of(policy.files()).orElseThrow(Validation::noSchema);
        } catch (CompileException broken) {
            // Only a revision that another version of Regolith accepted can get this far.
            throw new Problem(500, "invalid_output_schema", "error compiling output validation schema")
                    .logging(policy.id() + ": " + broken.getMessage());
        }
    }
}
