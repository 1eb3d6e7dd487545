package io.regolith.decision.replay;

import io.regolith.builtin.Evaluation;
import io.regolith.builtin.Limits;
import io.regolith.catalog.Executable;
import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.Revisions;
import io.regolith.catalog.ServedPolicy;
import io.regolith.decision.DecisionSettings;
import io.regolith.decision.Parts;
import io.regolith.decision.Procedure;
import io.regolith.decision.Procedures;
import io.regolith.decision.Query;
import io.regolith.decision.log.DecisionLog;
import io.regolith.decision.log.DecisionRecord;
import io.regolith.decision.log.Pointer;
import io.regolith.engine.Evaluator;
import io.regolith.engine.Explanation;
import io.regolith.engine.Explanation.RuleValue;
import io.regolith.engine.Outcome;
import io.regolith.settings.Settings;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoValue;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Explains a recorded decision by evaluating it again, so that deciding pays nothing for it. */
@Singleton
public final class Explainer {
    private final Revisions revisions;
    private final DecisionLog log;
    private final Procedures procedures;
    private final Limits limits;

    Explainer(Revisions revisions, DecisionLog log, Procedures procedures, Settings settings) {
        this.revisions = revisions;
        this.log = log;
        this.procedures = procedures;
        this.limits = DecisionSettings.limits(settings);
    }

    /**
     * A decision, evaluated again by its own revision.
     *
     * @param repeated the decision with the new outcome, masked
     * @param modules the revision's Rego by file name
     * @param reproduced whether the outcome is the recorded one. A masked value or newer live data can change it
     * @param sameData whether the live data is still what the decision saw
     */
    public record Explained(
            DecisionRecord repeated,
            Explanation explanation,
            Map<String, String> modules,
            boolean reproduced,
            boolean sameData) {}

    /** Blocks. Empty if the revision cannot run. Masked values are evaluated as the marks that replaced them. */
    public Optional<Explained> explain(DecisionRecord record) {
        Revisions.Stored stored =
                revisions.load(record.policy(), record.revision()).orElse(null);
        ServedPolicy policy = revisions.incumbent(record.policy()).orElse(null);
        if (stored == null || policy == null || !(stored.body() instanceof Executable revision)) {
            return Optional.empty();
        }
        boolean ownData = record.dataVersion() == 0;
        Executable executable =
                !ownData && revisions.inPlaceOf(policy, stored.files(), revision) instanceof Executable current
                        ? current
                        : revision;
        Evaluation evaluation = Evaluation.builder(limits)
                .strict(record.strict())
                .replaying(record.facts())
                .build();
        Explanation explanation = executable
                .program()
                .explain(
                        evaluator -> repeat(record, stored.files(), evaluator, evaluation),
                        executable.data(),
                        evaluation);

        DecisionRecord repeated = log.mask(record.withOutcome(explanation.outcome()), stored.files(), policy.files());
        Map<String, String> modules = new TreeMap<>();
        stored.files().modules().forEach((path, module) -> modules.put(path, module.rego()));
        return Optional.of(new Explained(
                repeated,
                withoutMaskedRules(explanation, record, repeated),
                modules,
                ChangeKind.areAlike(record.outcome(), repeated.outcome()),
                ownData || record.dataVersion() == policy.liveData().version()));
    }

    private Outcome repeat(DecisionRecord record, PolicyFiles files, Evaluator evaluator, Evaluation evaluation) {
        return procedures.of(record.requester(), record.policy()) instanceof Procedure procedure
                ? new Parts(evaluator, evaluation.budget()).run(procedure, Query.of(record), files)
                : evaluator.evaluate(record.path(), record.input());
    }

    /**
     * What is masked in a result or in the operands of a call may have passed through any rule, so then only booleans are shown. */
    private static Explanation withoutMaskedRules(
            Explanation explanation, DecisionRecord record, DecisionRecord repeated) {
        if (!hidesComputedValue(record) && !hidesComputedValue(repeated)) {
            return explanation;
        }
        List<RuleValue> rules = explanation.rules().stream()
                .map(rule -> new RuleValue(
                        rule.name(),
                        rule.arguments().stream().map(Explainer::hide).toList(),
                        rule.value() == null
                                ? null
                                : isMaskedResult(rule, repeated) ? DecisionRecord.MARK : hide(rule.value()),
                        rule.byDefault()))
                .toList();
        return new Explanation(repeated.outcome(), rules, explanation.truncated());
    }

    /** The policy computes these again, while a masked input or answer comes back only as its mark. */
    private static boolean hidesComputedValue(DecisionRecord record) {
        return record.isMasked("/result")
                || record.isMasked("/parts")
                || IntStream.range(0, record.facts().size())
                        .anyMatch(index -> record.isMasked("/facts/" + index + "/operands"));
    }

    private static boolean isMaskedResult(RuleValue rule, DecisionRecord record) {
        List<String> path = rule.path();
        int asked = record.path().size();
        return path.size() >= asked
                && path.subList(0, asked).equals(record.path())
                && record.isMasked("/result" + new Pointer(path.subList(asked, path.size())));
    }

    private static RegoValue hide(RegoValue value) {
        return value instanceof RegoBoolean ? value : DecisionRecord.MARK;
    }
}
