package io.regolith.door.onap;

import io.regolith.catalog.LiveSnapshot;
import io.regolith.catalog.RevisionId;
import io.regolith.decision.Decision;
import io.regolith.decision.Query;
import io.regolith.decision.Refusal;
import io.regolith.door.onap.deploy.Deployed;
import io.regolith.door.onap.deploy.DottedName;
import io.regolith.door.onap.kafka.Pdp;
import io.regolith.door.onap.tosca.PolicyRef;
import io.regolith.engine.Outcome;
import io.regolith.http.Bodies;
import io.regolith.http.Decisions;
import io.regolith.http.JsonBodies;
import io.regolith.http.Problem;
import io.regolith.http.Reply;
import io.regolith.http.Requesters;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Optional;

/** {@code POST /decision}. It is a plain Vert.x route, which {@code META-INF/openapi.yaml} describes. */
@Singleton
final class DecisionRoute {
    static final String PATH = OnapDoor.PDP + "/decision";

    private static final String NO_INPUT =
            "{\"warning\":{\"code\":\"api_usage_warning\",\"message\":\"'input' key missing from the request\"}}";

    private final Bodies bodies;
    private final JsonBodies json;
    private final Decisions decisions;
    private final LiveSnapshot snapshot;
    private final Pdp pdp;
    private final Statistics statistics;

    DecisionRoute(
            Bodies bodies,
            JsonBodies json,
            Decisions decisions,
            LiveSnapshot snapshot,
            Pdp pdp,
            Statistics statistics) {
        this.bodies = bodies;
        this.json = json;
        this.decisions = decisions;
        this.snapshot = snapshot;
        this.pdp = pdp;
        this.statistics = statistics;
    }

    void register(@Observes Router router) {
        router.route(PATH).handler(exchange -> {
            statistics.countDecision(exchange);
            bodies.read(exchange, body -> decide(exchange, body));
        });
    }

    private void decide(RoutingContext exchange, byte[] body) {
        Deployed deployed = Deployed.in(snapshot.current());
        if (!pdp.isActive()) {
            throw new Problem(500, "passive", "System Is In PASSIVE State, error handling request.");
        }
        if (!exchange.request().method().equals(HttpMethod.POST)) {
            throw Problem.wrongMethod();
        }
        Envelope request = Envelope.read(json, body, "policyFilter", "PolicyFilter is required");
        Filters filters = Filters.of(request.items());
        PolicyRef policy = find(deployed, request.policyName());
        RegoValue input = request.members().value("input").orElse(null);
        if (input == null) {
            RegoObject.Builder warning =
                    RegoObject.builder().put("output", RegoNull.NULL).put("statusMessage", NO_INPUT);
            ok(warning, policy.name().replace('.', '/'), policy.version()).send(exchange.response());
            return;
        }
        decisions.answer(
                exchange,
                Requesters.of(exchange, "onap", OnapHeaders.requestId(exchange)),
                Deployed.POLICY,
                new Query(DottedName.of(policy.name()).segments(), input, Query.BuiltinErrors.LENIENT),
                answer -> switch (answer) {
                    case Refusal refusal -> throw about(policy, Problem.of(refusal));
                    case Decision decision ->
                        translate(decision, find(decidedOn(decision, deployed), policy.name()), filters);
                });
    }

    /** A deployment can come between the look-up and the decision, and the answer must name the version that ran. */
    private Deployed decidedOn(Decision decision, Deployed lookedUp) {
        Optional<RevisionId> revision = Optional.of(decision.revision());
        Deployed deployed = lookedUp.revision().equals(revision) ? lookedUp : Deployed.in(snapshot.current());
        if (!deployed.revision().equals(revision)) {
            throw new Problem(503, "unavailable", "the policies changed during the decision; try again");
        }
        return deployed;
    }

    private static PolicyRef find(Deployed deployed, String name) {
        return deployed.find(name.replace('/', '.')).map(Deployed.Entry::ref).orElseThrow(() -> {
            String detail = deployed.revision().isEmpty()
                    ? "No policies are deployed."
                    : "Policy Name %s does not exist".formatted(name.replace('.', '/'));
            return Problem.invalid(detail).with(PdpDialect.POLICY_NAME, name);
        });
    }

    private static Reply translate(Decision decision, PolicyRef policy, Filters filters) {
        RegoObject result =
                switch (decision.outcome()) {
                    case Outcome.Defined(RegoObject rules) -> rules;
                    case Outcome.Defined _, Outcome.Undefined _ -> RegoObject.EMPTY;
                    case Outcome.Failed failed -> {
                        String place = failed.location() == null ? "" : failed.location() + ": ";
                        throw about(
                                policy,
                                new Problem(
                                        500,
                                        failed.code().code(),
                                        place + failed.code().code() + ": " + failed.message()));
                    }
                };
        return ok(filters.apply(result), policy.name(), policy.version());
    }

    private static Problem about(PolicyRef policy, Problem problem) {
        return problem.with(PdpDialect.POLICY_NAME, policy.name()).with(PdpDialect.POLICY_VERSION, policy.version());
    }

    private static Reply ok(RegoObject.Builder answer, String name, String version) {
        return Reply.json(
                200,
                JsonWriter.PLAIN,
                answer.put(PdpDialect.POLICY_NAME, name)
                        .put(PdpDialect.POLICY_VERSION, version)
                        .build());
    }
}
