package io.regolith.console;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.regolith.http.Failures;
import io.regolith.http.Problem;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Map;

/** Serves the console: its files below {@code /console/assets/}, and its page for every other path below {@code /console/}. */
@Singleton
final class Pages {
    static final String ROOT = "/console/";

    private static final String ASSETS = ROOT + "assets/";

    /** With Trusted Types required and no policy allowed, a browser refuses to parse any string as HTML. */
    private static final Map<String, String> HEADERS = Map.of(
            "Content-Security-Policy",
            "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'; object-src 'none'; "
                    + "require-trusted-types-for 'script'; trusted-types 'none'",
            "X-Content-Type-Options",
            "nosniff",
            "Referrer-Policy",
            "same-origin",
            "Cache-Control",
            "no-cache");

    private final Assets assets = new Assets();
    private final Failures failures;

    Pages(Failures failures) {
        this.failures = failures;
    }

    void register(@Observes Router router) {
        router.route("/").method(HttpMethod.GET).method(HttpMethod.HEAD).handler(exchange -> exchange.redirect(ROOT));
        router.route(ROOT + "*").method(HttpMethod.GET).method(HttpMethod.HEAD).blockingHandler(this::serve, false);
        // Quarkus would also serve the editor's whole artifact, a demonstration page included, and without those
        // headers.
        router.route("/webjars/*").handler(this::refuse);
    }

    private void serve(RoutingContext exchange) {
        String path = exchange.normalizedPath();
        if (!path.startsWith(ROOT)) {
            exchange.redirect(ROOT);
        } else if (path.startsWith(ASSETS)) {
            assets.find(path.substring(ASSETS.length()))
                    .ifPresentOrElse(asset -> send(exchange, asset), () -> refuse(exchange));
        } else {
            send(exchange, assets.page());
        }
    }

    private static void send(RoutingContext exchange, Assets.Asset asset) {
        String tag = '"' + asset.content().digest() + '"';
        HttpServerResponse response = exchange.response().putHeader(HttpHeaderNames.ETAG, tag);
        response.headers().addAll(HEADERS);
        if (tag.equals(exchange.request().getHeader(HttpHeaderNames.IF_NONE_MATCH))) {
            response.setStatusCode(304).end();
        } else {
            response.putHeader(HttpHeaderNames.CONTENT_TYPE, asset.type())
                    .end(Buffer.buffer(asset.content().bytes()));
        }
    }

    private void refuse(RoutingContext exchange) {
        failures.answer(exchange, new Problem(404, Problem.UNKNOWN_ROUTE, "no route has this path"));
    }
}
