package io.regolith.door.authzen;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.util.AsciiString;
import io.quarkus.vertx.http.runtime.RouteConstants;
import io.regolith.access.Role;
import io.regolith.catalog.PolicyId;
import io.regolith.decision.Query;
import io.regolith.decision.Refusal;
import io.regolith.decision.log.Requester;
import io.regolith.http.Batches;
import io.regolith.http.Bodies;
import io.regolith.http.Callers;
import io.regolith.http.Decisions;
import io.regolith.http.JsonBodies;
import io.regolith.http.PolicyPath;
import io.regolith.http.Problem;
import io.regolith.http.Reply;
import io.regolith.http.Requesters;
import io.regolith.settings.Settings;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * {@code POST .../access/v1/evaluation} and {@code .../evaluations}, below each policy and at the root. It is a plain
 * Vert.x route for its speed, and {@code META-INF/openapi.yaml} describes it.
 */
@Singleton
final class AccessRoute {
    private static final AsciiString REQUEST_ID = AsciiString.cached("X-Request-ID");
    private static final int MAX_LOGGED_ID_LENGTH = 1024;
    private static final Pattern JSON_TYPE = Pattern.compile("(?i)application/json\\s*(?:;.*)?");

    /** Ahead of the guard, so that its refusals carry the request's id too. */
    private static final int ECHO_ORDER = RouteConstants.ROUTE_ORDER_UPLOAD_LIMIT - 3;

    private final Bodies bodies;
    private final JsonBodies json;
    private final Decisions decisions;
    private final Batches batches;
    private final DecidingPackages packages;
    private final Optional<PolicyId> rootPolicy;

    AccessRoute(
            Bodies bodies,
            JsonBodies json,
            Decisions decisions,
            Batches batches,
            DecidingPackages packages,
            Settings settings) {
        this.bodies = bodies;
        this.json = json;
        this.decisions = decisions;
        this.batches = batches;
        this.packages = packages;
        this.rootPolicy = settings.get(AuthzenSettings.POLICY);
    }

    void register(@Observes Router router) {
        router.route().order(ECHO_ORDER).handler(AccessRoute::echoRequestId);
        router.route(PolicyPath.ROUTE)
                .handler(exchange -> PolicyPath.parse(exchange.normalizedPath())
                        .ifPresentOrElse(
                                path -> handle(
                                        exchange,
                                        path.rest(),
                                        () -> path.policy().orElseThrow(Problem::unknownPolicy)),
                                exchange::next));
        router.route("/access/*")
                .handler(exchange ->
                        handle(exchange, exchange.normalizedPath().substring(1), () -> rootPolicy(exchange)));
    }

    private static void echoRequestId(RoutingContext exchange) {
        String id = exchange.request().getHeader(REQUEST_ID);
        if (id != null && AuthzenDoor.owns(exchange.request().path())) {
            exchange.response().headers().set(REQUEST_ID, id);
        }
        exchange.next();
    }

    private PolicyId rootPolicy(RoutingContext exchange) {
        PolicyId policy = rootPolicy.orElseThrow(AuthzenSettings::noRootPolicy);
        Callers.require(exchange, Role.EVALUATE, policy.repository());
        return policy;
    }

    private void handle(RoutingContext exchange, String endpoint, Supplier<PolicyId> policy) {
        switch (endpoint) {
            case AuthzenDoor.EVALUATION ->
                bodies.read(exchange, body -> evaluate(exchange, policy.get(), read(exchange, body)));
            case AuthzenDoor.EVALUATIONS ->
                bodies.read(exchange, body -> evaluateAll(exchange, policy.get(), read(exchange, body)));
            default -> exchange.next();
        }
    }

    private RegoObject read(RoutingContext exchange, byte[] body) {
        if (!exchange.request().method().equals(HttpMethod.POST)) {
            exchange.response().putHeader(HttpHeaderNames.ALLOW, "POST");
            throw Problem.wrongMethod();
        }
        String type = exchange.request().getHeader(HttpHeaderNames.CONTENT_TYPE);
        if (type == null || !JSON_TYPE.matcher(type).matches()) {
            throw Problem.invalid("the Content-Type must be application/json");
        }
        return Requests.asObject(JsonBodies.isBlank(body) ? null : json.parse(body), "the body");
    }

    private void evaluate(RoutingContext exchange, PolicyId policy, RegoObject request) {
        Query query = query(packages.of(policy), Requests.checked(request));
        decisions.answer(
                exchange,
                requester(exchange),
                policy,
                query,
                answer -> ok(Verdict.of(answer).toJson()));
    }

    private void evaluateAll(RoutingContext exchange, PolicyId policy, RegoObject request) {
        RegoArray listed = Evaluations.listedIn(request);
        if (listed.isEmpty()) {
            evaluate(exchange, policy, request);
            return;
        }
        batches.requireSize(listed.size());
        var evaluations = new Evaluations(request, listed);
        List<String> path = packages.of(policy);
        List<Query> queries =
                evaluations.inputs().stream().map(input -> query(path, input)).toList();
        batches.answer(
                exchange, new Batches.Batch(requester(exchange), policy, queries, evaluations.endsWith()), answers -> {
                    // If the policy did not run at all, as when it is locked, the fault is the call's and not some
                    // item's.
                    if (!answers.isEmpty() && answers.stream().allMatch(Refusal.class::isInstance)) {
                        throw Problem.of((Refusal) answers.getFirst());
                    }
                    return ok(evaluations.response(answers));
                });
    }

    /** Strict, since a function that failed quietly could make {@code not denied} true. */
    private static Query query(List<String> path, RegoObject input) {
        return new Query(path, input, Query.BuiltinErrors.STRICT);
    }

    private static Requester requester(RoutingContext exchange) {
        String id = exchange.request().getHeader(REQUEST_ID);
        return Requesters.of(exchange, "authzen", id == null || id.length() > MAX_LOGGED_ID_LENGTH ? null : id);
    }

    private static Reply ok(RegoObject body) {
        return Reply.json(200, JsonWriter.PLAIN, body);
    }
}
