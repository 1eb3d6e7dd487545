package io.regolith.door.jitsudo;

import io.regolith.decision.Answer;
import io.regolith.decision.Decision;
import io.regolith.decision.Query;
import io.regolith.decision.Refusal;
import io.regolith.engine.Outcome;
import io.regolith.http.Bodies;
import io.regolith.http.Decisions;
import io.regolith.http.JsonBodies;
import io.regolith.http.Members;
import io.regolith.http.Problem;
import io.regolith.http.Reply;
import io.regolith.http.Requesters;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import io.regolith.value.Utf8;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** {@code POST .../policies:eval}: a plain Vert.x route, which {@code META-INF/openapi.yaml} describes. */
@Singleton
final class EvalRoute {
    private final Bodies bodies;
    private final JsonBodies json;
    private final Decisions decisions;

    EvalRoute(Bodies bodies, JsonBodies json, Decisions decisions) {
        this.bodies = bodies;
        this.json = json;
        this.decisions = decisions;
    }

    void register(@Observes Router router) {
        bodies.routeCustomMethod(router, JitsudoDoor.EVAL, this::evaluate);
    }

    private void evaluate(RoutingContext exchange, byte[] bytes) {
        Members body = Members.of(JsonBodies.isBlank(bytes) ? RegoObject.EMPTY : json.parseFirst(bytes));
        RegoValue input = input(
                body.string("inputJson").or(() -> body.string("input_json")).orElse(""));
        var query = new Query(PolicyType.in(body).packagePath(), input, Query.BuiltinErrors.LENIENT);
        decisions.answer(
                exchange, Requesters.of(exchange, JitsudoDoor.NAME, null), JitsudoDoor.POLICY, query, EvalRoute::reply);
    }

    private RegoValue input(String text) {
        RegoValue input;
        try {
            input = json.parse(Utf8.encode(text));
        } catch (Problem malformed) {
            throw invalidInput(malformed.detail().replaceFirst("^the body", "it"));
        }
        if (!(input instanceof RegoObject || input instanceof RegoNull)) {
            throw invalidInput(
                    "it must be an object, but is of type " + input.kind().typeName());
        }
        return input;
    }

    private static Problem invalidInput(String cause) {
        return new Problem(400, "invalid_input", "invalid input_json: " + cause);
    }

    private static Reply reply(Answer answer) {
        RegoObject result =
                switch (answer) {
                    // Nobody has stored a policy yet.
                    case Refusal refusal when refusal.reason() == Refusal.Reason.UNKNOWN_POLICY -> Vote.NO_POLICY;
                    case Refusal refusal -> throw Problem.of(refusal);
                    case Decision decision
                    when decision.outcome() instanceof Outcome.Failed failed ->
                        throw new Problem(
                                500,
                                failed.code().code(),
                                "policy eval: " + failed.code().code() + ": " + failed.message());
                    case Decision decision -> (RegoObject) ((Outcome.Defined) decision.outcome()).value();
                };
        return JitsudoDialect.ok(result.toBuilder().put("resultJson", "").build());
    }
}
