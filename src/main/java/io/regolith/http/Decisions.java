package io.regolith.http;

import io.netty.util.AsciiString;
import io.regolith.catalog.PolicyId;
import io.regolith.decision.Answer;
import io.regolith.decision.Decider;
import io.regolith.decision.Decision;
import io.regolith.decision.DecisionRequest;
import io.regolith.decision.Query;
import io.regolith.decision.log.Requester;
import io.regolith.engine.Outcome;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.net.HostAndPort;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;

/** Takes a door's query to the {@link Decider} with what the HTTP request tells, and sends what the door makes of it. */
@Singleton
public final class Decisions {
    private static final AsciiString DECISION_ID = AsciiString.cached("Regolith-Decision-Id");
    private static final AsciiString REVISION = AsciiString.cached("Regolith-Revision");
    private static final AsciiString ERROR_CODE = AsciiString.cached("Regolith-Error-Code");

    private final Decider decider;
    private final Failures failures;

    Decisions(Decider decider, Failures failures) {
        this.decider = decider;
        this.failures = failures;
    }

    /**
     * Decides and answers, with the headers that every answer from a policy carries.
     *
     * @param requester from {@link Requesters}
     * @param translation puts the answer into the door's dialect, or throws a {@link Problem}
     */
    public void answer(
            RoutingContext exchange,
            Requester requester,
            PolicyId policy,
            Query query,
            Function<Answer, Reply> translation) {
        send(exchange, decide(exchange, requester, policy, query), translation);
    }

    /** As {@link #answer}, for a translation that may block. */
    public void answerBlocking(
            RoutingContext exchange,
            Requester requester,
            PolicyId policy,
            Query query,
            Function<Answer, Reply> translation) {
        CompletionStage<Answer> answered = decide(exchange, requester, policy, query);
        answered.whenComplete((_, _) -> Thread.startVirtualThread(() -> send(exchange, answered, translation)));
    }

    private CompletionStage<Answer> decide(RoutingContext exchange, Requester requester, PolicyId policy, Query query) {
        return decider.decide(request(exchange, requester, policy, query));
    }

    static DecisionRequest request(RoutingContext exchange, Requester requester, PolicyId policy, Query query) {
        return new DecisionRequest(requester, policy, query, name -> header(exchange.request(), name));
    }

    private void send(RoutingContext exchange, CompletionStage<Answer> answered, Function<Answer, Reply> translation) {
        answered.thenAccept(answer -> {
                    if (answer instanceof Decision decision) {
                        describe(decision, exchange.response());
                    }
                    translation.apply(answer).send(exchange.response());
                })
                .exceptionally(failure -> {
                    failures.answer(exchange, failure);
                    return null;
                });
    }

    /** Adds the headers that every answer from a policy carries. */
    public static void describe(Decision decision, HttpServerResponse response) {
        response.headers()
                .add(DECISION_ID, decision.id().toString())
                .add(REVISION, decision.revision().hash());
        if (decision.outcome() instanceof Outcome.Failed failed) {
            response.headers().add(ERROR_CODE, failed.code().code());
        }
    }

    private static String header(HttpServerRequest request, String name) {
        String value = request.getHeader(name);
        if (value != null) {
            return value;
        }
        // HTTP/2 carries the host outside the headers.
        HostAndPort authority = name.equalsIgnoreCase("Host") ? request.authority() : null;
        return authority == null ? "" : authority.toString();
    }
}
