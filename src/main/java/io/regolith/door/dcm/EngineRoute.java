package io.regolith.door.dcm;

import io.regolith.decision.Answer;
import io.regolith.decision.Decision;
import io.regolith.decision.Query;
import io.regolith.decision.Refusal;
import io.regolith.engine.Outcome;
import io.regolith.http.Bodies;
import io.regolith.http.Decisions;
import io.regolith.http.JsonBodies;
import io.regolith.http.Problem;
import io.regolith.http.Reply;
import io.regolith.http.Requesters;
import io.regolith.value.RegoValue;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;

/** {@code POST .../policies:evaluateRequest}: a plain Vert.x route, which {@code META-INF/openapi.yaml} describes. */
@Singleton
final class EngineRoute {
    private final Bodies bodies;
    private final JsonBodies json;
    private final Decisions decisions;

    EngineRoute(Bodies bodies, JsonBodies json, Decisions decisions) {
        this.bodies = bodies;
        this.json = json;
        this.decisions = decisions;
    }

    void register(@Observes Router router) {
        bodies.routeCustomMethod(router, DcmDoor.ENGINE, this::evaluate);
    }

    private void evaluate(RoutingContext exchange, byte[] body) {
        ServiceRequest request = ServiceRequest.parse(json.parseFirst(body));
        var query = new Query(List.of(), request.toJson(), Query.BuiltinErrors.LENIENT);
        decisions.answer(
                exchange,
                Requesters.of(exchange, DcmDoor.NAME, null),
                DcmDoor.POLICY,
                query,
                answer -> reply(request, answer));
    }

    private static Reply reply(ServiceRequest request, Answer answer) {
        RegoValue result =
                switch (answer) {
                    // Nobody has stored a policy yet.
                    case Refusal refusal
                    when refusal.reason() == Refusal.Reason.UNKNOWN_POLICY ->
                        Verdict.APPROVED.accepting(request.spec(), "");
                    case Refusal refusal -> throw Problem.of(refusal);
                    case Decision decision when decision.outcome() instanceof Outcome.Defined(RegoValue value) -> value;
                    // DCM hides the cause from the caller. The answer's headers lead to it in the decision log.
                    case Decision _ -> throw new Problem(500, "evaluation_failed", "An unexpected error occurred");
                };
        return Verdict.reply(result);
    }
}
