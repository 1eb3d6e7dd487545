package io.regolith.door.opa;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.regolith.catalog.PolicyId;
import io.regolith.guard.Door;
import io.regolith.guard.Ports;
import io.regolith.http.Bodies;
import io.regolith.http.PolicyPath;
import io.regolith.http.Problem;
import io.regolith.http.Reply;
import io.regolith.http.States;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.regex.Pattern;

/**
 * Finds the endpoint of each request. These are plain Vert.x routes, which {@code META-INF/openapi.yaml} describes:
 * decisions must be cheap, and {@code system.authz} must read a path exactly as its endpoint does.
 */
@Singleton
final class OpaRoutes {
    private static final Pattern ENCODED_DOTS = Pattern.compile("/(?=[^/]*%)(?:\\.|%2[eE]){1,2}(?:/|$)");
    private static final Pattern UNCLEAN = Pattern.compile("//|/\\.{1,2}(?:/|$)");

    private final Bodies bodies;
    private final Dispatcher dispatcher;
    private final States states;
    private final Ports ports;

    OpaRoutes(Bodies bodies, Dispatcher dispatcher, States states, Ports ports) {
        this.bodies = bodies;
        this.dispatcher = dispatcher;
        this.states = states;
        this.ports = ports;
    }

    void register(@Observes Router router) {
        router.route(PolicyPath.ROUTE).handler(this::onPolicy);
        router.route(OpaDoor.PREFIX + "/*").handler(this::onStore);
    }

    private void onPolicy(RoutingContext exchange) {
        PolicyPath path = PolicyPath.parse(exchange.normalizedPath()).orElse(null);
        Endpoint endpoint = path == null ? null : Endpoint.of(path.rest());
        if (path == null || endpoint == null || !endpoint.isOnEveryPolicy(endpoint.tailOf(path.rest()))) {
            exchange.next();
            return;
        }
        bodies.read(exchange, body -> {
            PolicyId policy = path.policy().orElseThrow(() -> Errors.notFound("no policy can have this name"));
            var call = new Call(exchange, policy, endpoint.tailOf(path.rest()));
            if (call.writes()) {
                throw Problem.wrongMethod();
            }
            serve(endpoint, path.rest(), call, body);
        });
    }

    private void onStore(RoutingContext exchange) {
        String whole = exchange.normalizedPath();
        String path = whole.substring(Math.min(whole.length(), OpaDoor.PREFIX.length() + 1));
        bodies.read(exchange, body -> {
            Endpoint endpoint = Endpoint.of(path);
            if (endpoint == null) {
                throw new Problem(404, Problem.UNKNOWN_ROUTE, "no route has this path");
            }
            var call = new Call(exchange, Store.POLICY, endpoint.tailOf(path));
            if (call.writes()) {
                states.nameInAnswer(exchange);
            }
            serve(endpoint, path, call, body);
        });
    }

    /**
     * Like OPA, this serves no path that needs cleaning: a PUT to {@code users/} with an empty name must not replace all
     * users.
     */
    private void serve(Endpoint endpoint, String path, Call call, byte[] body) {
        String raw = call.request().path();
        String clean = call.exchange().normalizedPath();
        boolean respelled = !raw.equals(clean);
        if (respelled && ENCODED_DOTS.matcher(raw).find()) {
            throw Errors.invalid("a segment of a path cannot be . or ..");
        }
        if (respelled && UNCLEAN.matcher(raw).find()) {
            redirect(call, 307, call.request().query() instanceof String query ? clean + "?" + query : clean);
        } else if (path.endsWith("/")) {
            redirect(call, 301, clean.substring(0, clean.length() - 1));
        } else if (endpoint.takes(call.request().method(), call.tail())) {
            dispatcher.dispatch(endpoint, path, call, body);
        } else {
            throw Problem.wrongMethod();
        }
    }

    private void redirect(Call call, int status, String target) {
        String location = target.startsWith(OpaDoor.PREFIX)
                ? ports.prefixSeenBy(call.exchange(), Door.Name.OPA) + target.substring(OpaDoor.PREFIX.length())
                : target;
        Reply.empty(status).send(call.exchange().response().putHeader(HttpHeaderNames.LOCATION, location));
    }
}
