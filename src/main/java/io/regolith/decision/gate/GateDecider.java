package io.regolith.decision.gate;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.regolith.catalog.PolicyId;
import io.regolith.decision.Answer;
import io.regolith.decision.Decider;
import io.regolith.decision.DecisionRequest;
import io.regolith.decision.Query;
import io.regolith.decision.log.Requester;
import io.regolith.decision.log.Sampling;
import io.regolith.value.RegoObject;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;

/**
 * Decides for a gate: first by a team's own policies, then by the rules that ship with Regolith. None of these decisions
 * is sampled, and a failing built-in function fails them, since it could otherwise make a denial undefined.
 */
@Singleton
public final class GateDecider {
    private final Decider decider;

    GateDecider(Decider decider) {
        this.decider = decider;
    }

    /**
     * Gives the input to each team policy, and then to the rules with one more member, {@code objections}: a list of
     * {@code {code, msg, policy, ref?, commit?}}. The rules must count each as a violation, so that their one record in
     * the log holds the whole verdict.
     *
     * @param path of the verdict in the rules
     * @param teamPolicies the caller will see their messages, so the door checks who may name them
     * @return what the rules answered
     */
    public CompletionStage<Answer> decide(
            Requester requester, PolicyId rules, List<String> path, RegoObject input, List<PolicyId> teamPolicies) {
        CompletionStage<List<RegoObject>> objections = completedFuture(List.of());
        for (PolicyId policy : teamPolicies) {
            objections = objections.thenCombine(
                    ask(requester, policy, Objections.pathIn(policy), input),
                    (earlier, answer) -> Stream.concat(earlier.stream(), Objections.of(policy, answer).stream())
                            .toList());
        }
        return objections.thenCompose(all -> ask(requester, rules, path, Objections.addedTo(input, all)));
    }

    private CompletionStage<Answer> ask(Requester requester, PolicyId policy, List<String> path, RegoObject input) {
        var query = new Query(path, input, Query.BuiltinErrors.STRICT);
        return decider.decide(new DecisionRequest(requester, policy, query, _ -> "", Sampling.NEVER));
    }
}
