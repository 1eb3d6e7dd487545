package io.regolith.door.xfsc;

import io.regolith.decision.Answer;
import io.regolith.decision.Decision;
import io.regolith.decision.Refusal;
import io.regolith.engine.Outcome;
import io.regolith.http.Problem;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.regex.Pattern;

/** Turns a policy's answer into XFSC's result or error. Clients compare the messages, so causes go to the log. */
public final class Results {
    private static final String NOT_EVALUATED = "error evaluating policy";

    /** OPA's parser renames each {@code _} of a file, that of a rule too, to {@code $0}, {@code $1} and so on. */
    private static final Pattern RENAMED_WILDCARD = Pattern.compile("\\$\\d+");

    private Results() {}

    /**
     * The package's document, or the value of {@code _} if that is its only defined rule.
     *
     * @throws Problem if there is no result
     */
    static RegoValue of(Answer answer) {
        return switch (answer) {
            case Decision decision -> of(decision);
            case Refusal refusal -> throw problem(refusal);
        };
    }

    static Problem unknownPolicy() {
        return new Problem(404, "unknown_policy", NOT_EVALUATED);
    }

    /** Names a decision in the log. */
    static String describe(Decision decision) {
        return "decision %s of %s, revision %s"
                .formatted(
                        decision.id(),
                        decision.request().policy(),
                        decision.revision().abbreviated());
    }

    private static RegoValue of(Decision decision) {
        return switch (decision.outcome()) {
            case Outcome.Defined(RegoValue document) -> unwrap(document);
            case Outcome.Undefined() -> throw new Problem(500, "undefined", "policy evaluation results are empty");
            case Outcome.Failed failed ->
                throw new Problem(500, failed.code().code(), "error evaluating rego query").logging(cause(decision));
        };
    }

    /** What the evaluation route answers for the document of a package. */
    public static RegoValue unwrap(RegoValue document) {
        if (document instanceof RegoObject rules
                && rules.size() == 1
                && rules.keyAt(0) instanceof RegoString name
                && name.value().startsWith("$")
                && RENAMED_WILDCARD.matcher(name.value()).matches()) {
            return rules.valueAt(0);
        }
        return document;
    }

    private static Problem problem(Refusal refusal) {
        return switch (refusal.reason()) {
            case UNKNOWN_POLICY -> unknownPolicy();
            case LOCKED -> new Problem(403, "policy_locked", NOT_EVALUATED);
            case UNAVAILABLE, BUSY, OVERLOADED -> Problem.of(refusal);
        };
    }

    private static String cause(Decision decision) {
        var failed = (Outcome.Failed) decision.maskedOutcome().get();
        return "%s: %s%s: %s"
                .formatted(
                        describe(decision),
                        failed.location() == null ? "" : failed.location() + ": ",
                        failed.code().code(),
                        failed.message());
    }
}
