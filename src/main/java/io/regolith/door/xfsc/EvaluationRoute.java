package io.regolith.door.xfsc;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.util.AsciiString;
import io.regolith.catalog.PolicyId;
import io.regolith.catalog.ServedPolicy;
import io.regolith.decision.Answer;
import io.regolith.decision.Decision;
import io.regolith.decision.Query;
import io.regolith.decision.log.Requester;
import io.regolith.extension.ResultCache;
import io.regolith.http.Bodies;
import io.regolith.http.Decisions;
import io.regolith.http.Failures;
import io.regolith.http.JsonBodies;
import io.regolith.http.PolicyPath;
import io.regolith.http.Problem;
import io.regolith.http.Reply;
import io.regolith.http.Requesters;
import io.regolith.settings.Settings;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoValue;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * {@code GET} and {@code POST .../evaluation} and {@code .../validation}. Nearly all traffic comes here, so this is a plain Vert.x route, and
 * {@code META-INF/openapi.yaml} describes it.
 */
@Singleton
final class EvaluationRoute {
    private static final AsciiString ETAG = AsciiString.cached("ETag");

    /** {@code did.json} changes nothing: it lets a {@code did:web} identifier resolve to a policy's result. */
    private static final Map<String, Endpoint> ENDPOINTS = Map.of(
            "evaluation", new Endpoint(false, Set.of(HttpMethod.GET, HttpMethod.POST)),
            "evaluation/did.json", new Endpoint(false, Set.of(HttpMethod.GET)),
            "validation", new Endpoint(true, Set.of(HttpMethod.GET, HttpMethod.POST)),
            "validation/did.json", new Endpoint(true, Set.of(HttpMethod.GET)));

    private final Bodies bodies;
    private final JsonBodies json;
    private final Decisions decisions;
    private final Failures failures;
    private final Validation validation;
    private final ResultCache cache;
    private final Predicate<String> allowedIds;

    EvaluationRoute(
            Bodies bodies,
            JsonBodies json,
            Decisions decisions,
            Failures failures,
            Validation validation,
            ResultCache cache,
            Settings settings) {
        this.bodies = bodies;
        this.json = json;
        this.decisions = decisions;
        this.failures = failures;
        this.validation = validation;
        this.cache = cache;
        this.allowedIds = settings.get(XfscSettings.EVALUATION_ID_PATTERN)
                .<Predicate<String>>map(pattern -> pattern::matches)
                .orElse(_ -> true);
    }

    private record Endpoint(boolean validates, Set<HttpMethod> methods) {}

    /** What a request asks for. */
    private record Order(PolicyId policy, Query query, String evaluationId, long cacheTtl) {
        Requester requester(RoutingContext exchange) {
            return Requesters.of(exchange, "xfsc", evaluationId);
        }
    }

    void register(@Observes Router router) {
        router.route(PolicyPath.ROUTE).handler(this::handle);
    }

    private void handle(RoutingContext exchange) {
        PolicyPath path = PolicyPath.parse(exchange.normalizedPath()).orElse(null);
        Endpoint endpoint = path == null ? null : ENDPOINTS.get(path.rest());
        if (path == null || endpoint == null) {
            exchange.next();
        } else if (!endpoint.methods().contains(exchange.request().method())) {
            failures.answer(exchange, Problem.wrongMethod());
        } else if (endpoint.validates()) {
            bodies.read(
                    exchange, body -> validate(exchange, path.policy().orElseThrow(Validation::unknownPolicy), body));
        } else {
            bodies.read(exchange, body -> evaluate(exchange, path.policy().orElseThrow(Results::unknownPolicy), body));
        }
    }

    private void evaluate(RoutingContext exchange, PolicyId policy, byte[] body) {
        Order order = read(exchange.request(), policy, body);
        Function<Answer, Reply> translation = answer -> deliver(exchange, order, Results.of(answer));
        if (cache.isConfigured()) {
            decisions.answerBlocking(exchange, order.requester(exchange), policy, order.query(), translation);
        } else {
            decisions.answer(exchange, order.requester(exchange), policy, order.query(), translation);
        }
    }

    private void validate(RoutingContext exchange, PolicyId policy, byte[] body) {
        Order order = read(exchange.request(), policy, body);
        ServedPolicy served = validation.requireSchema(policy);
        decisions.answerBlocking(exchange, order.requester(exchange), policy, order.query(), answer -> {
            RegoValue result = Results.of(answer);
            validation.check(served, (Decision) answer, result);
            return deliver(exchange, order, result);
        });
    }

    private Order read(HttpServerRequest request, PolicyId policy, byte[] body) {
        EvaluationHeaders.requireJson(request.getHeader(HttpHeaderNames.CONTENT_TYPE));
        long cacheTtl = EvaluationHeaders.cacheTtl(request);
        String evaluationId = EvaluationHeaders.evaluationId(request, allowedIds);
        RegoValue input = JsonBodies.isBlank(body) ? RegoNull.NULL : json.parseFirst(body);
        var query = new Query(policy.packagePath(), input, Query.BuiltinErrors.STRICT);
        return new Order(policy, query, evaluationId, cacheTtl);
    }

    /** Blocks if there is a cache: whoever is handed the ETag must find the result there. */
    private Reply deliver(RoutingContext exchange, Order order, RegoValue result) {
        if (cache.isConfigured()) {
            cache.store(order.evaluationId(), order.cacheTtl(), result).ifPresent(refusal -> {
                throw new Problem(500, "result_not_cached", "error storing policy result in cache")
                        .logging(order.policy() + ": " + refusal);
            });
        }
        Reply reply = XfscDialect.ok(result);
        // Unquoted, as XFSC sends it: clients use it as a key of the result cache.
        exchange.response().putHeader(ETAG, order.evaluationId());
        return reply;
    }
}
