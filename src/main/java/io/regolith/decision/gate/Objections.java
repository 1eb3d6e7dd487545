package io.regolith.decision.gate;

import io.regolith.catalog.PolicyId;
import io.regolith.decision.Answer;
import io.regolith.decision.Decision;
import io.regolith.decision.Refusal;
import io.regolith.engine.Outcome;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoCollection;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads what a team's policy holds against a change. Nothing that it answers can lift another violation. */
public final class Objections {
    private static final String RULE = "deny";
    private static final String DENIED = "custom.denied";
    private static final String FAILED = "custom.failed";
    private static final List<String> PLACES = List.of("ref", "commit");

    private Objections() {}

    /** The input as the shipped rules get it. */
    public static RegoObject addedTo(RegoObject input, List<RegoObject> objections) {
        return input.toBuilder().put("objections", RegoArray.copyOf(objections)).build();
    }

    public static List<String> pathIn(PolicyId policy) {
        return Stream.concat(policy.packagePath().stream(), Stream.of(RULE)).toList();
    }

    /** Empty only if the policy ran and its {@code deny} is an empty set or array. */
    static List<RegoObject> of(PolicyId policy, Answer answer) {
        return switch (answer) {
            case Refusal refusal -> List.of(failure(policy, refusal.message()));
            // A failure's message can quote values that the policy's log.yaml masks.
            case Decision decision ->
                of(
                        policy,
                        decision.outcome(),
                        failed -> "it failed with %s in decision %s"
                                .formatted(failed.code().code(), decision.id()));
        };
    }

    public static List<RegoObject> of(PolicyId policy, Outcome outcome, Function<Outcome.Failed, String> cause) {
        return switch (outcome) {
            case Outcome.Failed failed -> List.of(failure(policy, cause.apply(failed)));
            case Outcome.Undefined() -> List.of(failure(policy, "it has no rule named " + RULE));
            case Outcome.Defined(RegoCollection messages)
            when !(messages instanceof RegoObject) ->
                messages.values().stream()
                        .map(message -> denial(policy, message))
                        .toList();
            case Outcome.Defined(RegoValue other) ->
                List.of(failure(
                        policy,
                        "its %s must be a set of messages, but is of type %s"
                                .formatted(RULE, other.kind().typeName())));
        };
    }

    private static RegoObject denial(PolicyId policy, RegoValue message) {
        if (message instanceof RegoString text) {
            return objection(DENIED, text.value(), policy).build();
        }
        if (!(message instanceof RegoObject details && details.get("msg") instanceof RegoString text)) {
            return failure(
                    policy, "each member of its " + RULE + " must be a string, or an object with the string msg");
        }
        RegoObject.Builder objection = objection(DENIED, text.value(), policy);
        for (String place : PLACES) {
            if (details.get(place) instanceof RegoString name) {
                objection.put(place, name);
            }
        }
        return objection.build();
    }

    public static RegoObject failure(PolicyId policy, String cause) {
        String message = "The policy %s gave no verdict: %s. Try again, or ask its owners to mend it.";
        return objection(FAILED, message.formatted(policy, cause), policy).build();
    }

    private static RegoObject.Builder objection(String code, String message, PolicyId policy) {
        return RegoObject.builder().put("code", code).put("msg", message).put("policy", policy.toString());
    }
}
