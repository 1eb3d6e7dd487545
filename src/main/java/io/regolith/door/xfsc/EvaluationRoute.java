package io.regolith.door.xfsc;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.util.AsciiString;
import io.regolith.catalog.PolicyId;
import io.regolith.decision.Query;
import io.regolith.http.Bodies;
import io.regolith.http.Decisions;
import io.regolith.http.Failures;
import io.regolith.http.JsonBodies;
import io.regolith.http.PolicyPath;
import io.regolith.http.Problem;
import io.regolith.http.Reply;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoValue;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Set;

/**
 * {@code GET} and {@code POST .../evaluation}. Nearly all traffic comes here, so this is a plain Vert.x route, and
 * {@code META-INF/openapi.yaml} describes it.
 */
@Singleton
final class EvaluationRoute {
    private static final AsciiString ETAG = AsciiString.cached("ETag");

    /** {@code did.json} changes nothing: it lets a {@code did:web} identifier resolve to a policy's result. */
    private static final Map<String, Set<HttpMethod>> METHODS = Map.of(
            "evaluation", Set.of(HttpMethod.GET, HttpMethod.POST),
            "evaluation/did.json", Set.of(HttpMethod.GET));

    private final Bodies bodies;
    private final JsonBodies json;
    private final Decisions decisions;
    private final Failures failures;

    EvaluationRoute(Bodies bodies, JsonBodies json, Decisions decisions, Failures failures) {
        this.bodies = bodies;
        this.json = json;
        this.decisions = decisions;
        this.failures = failures;
    }

    void register(@Observes Router router) {
        router.route(PolicyPath.ROUTE).handler(this::handle);
    }

    private void handle(RoutingContext exchange) {
        PolicyPath path = PolicyPath.parse(exchange.normalizedPath()).orElse(null);
        Set<HttpMethod> methods = path == null ? null : METHODS.get(path.rest());
        if (path == null || methods == null) {
            exchange.next();
        } else if (methods.contains(exchange.request().method())) {
            bodies.read(exchange, body -> evaluate(exchange, path.policy().orElseThrow(Results::unknownPolicy), body));
        } else {
            failures.answer(exchange, new Problem(405, "method_not_allowed", "method not allowed"));
        }
    }

    private void evaluate(RoutingContext exchange, PolicyId policy, byte[] body) {
        EvaluationHeaders.requireJson(exchange.request().getHeader(HttpHeaderNames.CONTENT_TYPE));
        EvaluationHeaders.requireValidCacheTtl(exchange.request());
        String evaluationId = EvaluationHeaders.evaluationId(exchange.request());
        RegoValue input = JsonBodies.isBlank(body) ? RegoNull.NULL : json.parseFirst(body);
        var query = new Query(policy.packagePath(), input, Query.BuiltinErrors.STRICT);
        decisions.answer(exchange, policy, query, answer -> {
            Reply reply = XfscDialect.ok(Results.of(answer));
            // Unquoted, as XFSC sends it: clients use it as a key of the result cache.
            exchange.response().putHeader(ETAG, evaluationId);
            return reply;
        });
    }
}
