package io.regolith.guard;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.util.AsciiString;
import io.regolith.access.AccessSettings;
import io.regolith.http.Problem;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.HostAndPort;
import io.vertx.ext.web.RoutingContext;
import java.util.regex.Pattern;

/** Keeps web pages from using a browser's place in the network, or the credentials that it sends unasked. */
final class Browsers {
    private static final AsciiString FETCH_SITE = AsciiString.cached("sec-fetch-site");
    private static final AsciiString FETCH_MODE = AsciiString.cached("sec-fetch-mode");
    private static final Pattern LOCAL_NAME =
            Pattern.compile("(?i)([a-z0-9.-]+\\.)?localhost\\.?|127(\\.\\d{1,3}){3}|\\[?::1]?");

    private Browsers() {}

    /** A site can point its own name at 127.0.0.1, but the browser then still sends that name. */
    static void requireLocalHost(HttpServerRequest request, String listener) {
        HostAndPort authority = request.authority();
        String host = authority == null ? request.getHeader(HttpHeaderNames.HOST) : authority.host();
        if (host != null
                && !host.equals(listener)
                && !host.equals("localhost")
                && !LOCAL_NAME.matcher(host).matches()) {
            throw new Problem(
                    403,
                    Problem.FOREIGN_HOST,
                    "a service without credentials answers only to localhost; behind a proxy, make a token or set "
                            + AccessSettings.ALLOW_UNAUTHENTICATED);
        }
    }

    static void requireSameOrigin(RoutingContext exchange, Rules rules) {
        if (isCrossOrigin(exchange.request()) && !followsLinkToPublicPage(exchange, rules)) {
            throw new Problem(403, Problem.CROSS_SITE, "a page of another site may not call this service");
        }
    }

    /** Browsers send {@code Sec-Fetch-Site} only to localhost and over HTTPS, and old ones not at all. */
    private static boolean isCrossOrigin(HttpServerRequest request) {
        String site = request.getHeader(FETCH_SITE);
        if (site != null) {
            return !site.equals("same-origin") && !site.equals("none");
        }
        String origin = request.getHeader(HttpHeaderNames.ORIGIN);
        return origin != null && !origin.equalsIgnoreCase(request.scheme() + "://" + request.authority());
    }

    private static boolean followsLinkToPublicPage(RoutingContext exchange, Rules rules) {
        Rule rule = rules.find(exchange.request().method(), exchange.normalizedPath());
        return rule != null
                && rule.need() instanceof Need.Nothing
                && exchange.request().method().equals(HttpMethod.GET)
                && "navigate".equals(exchange.request().getHeader(FETCH_MODE));
    }
}
