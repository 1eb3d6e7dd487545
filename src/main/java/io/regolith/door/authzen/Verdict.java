package io.regolith.door.authzen;

import io.regolith.decision.Answer;
import io.regolith.decision.Decision;
import io.regolith.decision.Refusal;
import io.regolith.engine.Outcome;
import io.regolith.http.Problem;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import org.jspecify.annotations.Nullable;

/** AuthZEN's answer to one evaluation. */
record Verdict(boolean permitted, @Nullable RegoObject context) {
    private static final RegoString ALLOW = RegoString.of("allow");
    private static final RegoString CONTEXT = RegoString.of("context");

    /**
     * Reads the document of the policy's package.
     *
     * @throws Problem if the policy was refused or failed
     */
    static Verdict of(Answer answer) {
        return switch (answer) {
            case Refusal refusal -> throw Problem.of(refusal);
            case Decision decision ->
                switch (decision.outcome()) {
                    case Outcome.Defined(RegoValue rules) ->
                        new Verdict(RegoBoolean.TRUE.equals(rules.get(ALLOW)), context(rules.get(CONTEXT)));
                    case Outcome.Undefined() -> new Verdict(false, null);
                    // The message can quote data, which is not for everyone who may evaluate.
                    case Outcome.Failed failed ->
                        throw new Problem(
                                500,
                                failed.code().code(),
                                "the policy failed with %s; see the decision %s"
                                        .formatted(failed.code().code(), decision.id()));
                };
        };
    }

    /** As {@link #of}, for an item of a batch, whose failure is a deny. */
    static Verdict ofItem(Answer answer) {
        try {
            return of(answer);
        } catch (Problem problem) {
            return failed(problem);
        }
    }

    static Verdict failed(Problem problem) {
        RegoObject error = RegoObject.builder()
                .put("status", problem.status())
                .put("code", problem.code())
                .put("message", problem.detail())
                .build();
        return new Verdict(false, RegoObject.of("error", error));
    }

    RegoObject toJson() {
        RegoObject.Builder json = RegoObject.builder().put("decision", permitted);
        return (context == null ? json : json.put(CONTEXT, context)).build();
    }

    /** AuthZEN demands an object. Any other value may still state a condition of a permit, so it is not dropped. */
    private static @Nullable RegoObject context(@Nullable RegoValue rule) {
        return switch (rule) {
            case null -> null;
            case RegoNull _ -> null;
            case RegoObject object -> object;
            default -> RegoObject.of("value", rule);
        };
    }
}
