package io.regolith.decision;

import io.regolith.catalog.PolicyId;
import io.regolith.decision.log.Requester;
import io.regolith.decision.log.Sampling;
import java.util.function.UnaryOperator;

/**
 * What a door asks of the {@link Decider}.
 *
 * @param headers gives a header of the caller's request by its name, or the empty string
 */
public record DecisionRequest(
        Requester requester, PolicyId policy, Query query, UnaryOperator<String> headers, Sampling sampling) {
    public DecisionRequest(Requester requester, PolicyId policy, Query query, UnaryOperator<String> headers) {
        this(requester, policy, query, headers, Sampling.AS_THE_POLICY_ASKS);
    }
}
