package io.regolith.guard;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.quarkus.arc.All;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.vertx.http.runtime.RouteConstants;
import io.regolith.access.AccessSettings;
import io.regolith.access.BearerJwts;
import io.regolith.access.BrowserSessions;
import io.regolith.access.Caller;
import io.regolith.access.ClientCertificates;
import io.regolith.access.CredentialException;
import io.regolith.access.Posture;
import io.regolith.access.Role;
import io.regolith.access.Tokens;
import io.regolith.http.Bodies;
import io.regolith.http.Callers;
import io.regolith.http.Failures;
import io.regolith.http.Problem;
import io.regolith.settings.Settings;
import io.vertx.core.Future;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Sees every request before any route does, and before its body is read. */
@Singleton
public final class AccessFilter {
    private static final Logger LOG = Logger.getLogger(AccessFilter.class);

    /** Ahead of the check of a body's size. */
    private static final int ORDER = RouteConstants.ROUTE_ORDER_UPLOAD_LIMIT - 2;

    private final Posture posture;
    private final Tokens tokens;
    private final Bodies bodies;
    private final @Nullable BearerJwts jwts;
    private final Authenticator authenticator;
    private final List<PublicRoute> publicRoutes;
    private final Rules rules;
    private final Ports ports;

    AccessFilter(
            Posture posture,
            Tokens tokens,
            Bodies bodies,
            Optional<BearerJwts> jwts,
            BrowserSessions sessions,
            @All List<Routes> routes,
            Ports ports,
            Settings settings) {
        this.posture = posture;
        this.tokens = tokens;
        this.bodies = bodies;
        this.jwts = jwts.orElse(null);
        this.rules = new Rules(routes);
        this.authenticator = new Authenticator(
                tokens, this.jwts, sessions, rules, new ClientCertificates(settings.get(AccessSettings.CLIENT_ROLES)));
        this.publicRoutes = settings.get(PublicRoute.SETTING);

        this.ports = ports;
    }

    /** Until this has returned, no API token works and the service is closed. */
    public void start() {
        tokens.start();
        if (jwts != null) {
            jwts.start();
        }
        switch (openness()) {
            case CLOSED -> LOG.info("Callers need a credential");
            case LOOPBACK -> LOG.info("Every program on this machine has every role, until an API token is made");
            case LISTED_PEERS -> LOG.warn("Every caller at a listed address has every role, admin included");
            case EVERYONE -> LOG.warn("Everyone who reaches this service has every role, admin included");
        }
    }

    void register(@Observes Router router) {
        router.route().order(ORDER).handler(this::check);
    }

    void stop(@Observes ShutdownEvent event) {
        if (jwts != null) {
            jwts.close();
        }
    }

    private Posture.Openness openness() {
        return tokens.neverUsed() ? posture.withoutTokens() : Posture.Openness.CLOSED;
    }

    private void check(RoutingContext exchange) {
        try {
            if (!mayPass(exchange)) {
                return;
            }
        } catch (RuntimeException refusal) {
            refuse(exchange, refusal);
            return;
        }
        exchange.next();
    }

    /** False if the request goes on or is refused later. A refusal is thrown. */
    private boolean mayPass(RoutingContext exchange) {
        if (ports.isManagement(exchange)) {
            return true;
        }
        ports.requireOwnDoor(exchange);
        SessionCookie.take(exchange);
        Posture.Openness openness = openness();
        if (openness == Posture.Openness.CLOSED) {
            return mayPassClosed(exchange);
        }
        if (openness == Posture.Openness.LOOPBACK) {
            Browsers.requireLocalHost(exchange.request(), posture.host());
        }
        if (openness != Posture.Openness.EVERYONE) {
            Browsers.requireSameOrigin(exchange, rules);
        }
        if (isAdmittedPeer(exchange)) {
            Callers.admit(exchange, Caller.UNRESTRICTED);
        } else if (!isPublic(ruleFor(exchange), exchange)) {
            throw unlistedPeer();
        }
        return true;
    }

    private boolean mayPassClosed(RoutingContext exchange) {
        Rule rule = ruleFor(exchange);
        if (isPublic(rule, exchange)) {
            authenticator.hideToken(exchange);
            return true;
        }
        CompletableFuture<Caller> caller = rule != null && rule.need() instanceof Need.Anyone
                ? authenticator.identifyOrNobody(exchange)
                : authenticator.identify(exchange);
        if (caller.isDone()) {
            authorize(exchange, rule, caller.join());
            return true;
        }
        Future.fromCompletionStage(caller, exchange.vertx().getOrCreateContext())
                .map(found -> {
                    authorize(exchange, rule, found);
                    return found;
                })
                .onSuccess(_ -> exchange.next())
                .onFailure(refusal -> refuse(exchange, refusal));
        return false;
    }

    /**
     * Reads the path that the routers read, in which dot segments and doubled slashes are resolved. They differ only
     * over a semicolon, after which Jakarta REST drops the rest of a segment.
     */
    private @Nullable Rule ruleFor(RoutingContext exchange) {
        String path = exchange.normalizedPath();
        if (path.indexOf(';') >= 0) {
            throw new Problem(400, "ambiguous_path", "a semicolon in a path must be percent-encoded");
        }
        return rules.find(exchange.request().method(), path);
    }

    private boolean isPublic(@Nullable Rule rule, RoutingContext exchange) {
        return rule != null
                && (rule.need() instanceof Need.Nothing
                        || (!publicRoutes.isEmpty()
                                && publicRoutes.stream().anyMatch(route -> route.covers(exchange.normalizedPath()))));
    }

    private void authorize(RoutingContext exchange, @Nullable Rule rule, Caller caller) {
        if (!isAdmittedPeer(exchange)) {
            throw unlistedPeer();
        }
        if (rule == null) {
            throw rules.unclassified(exchange.normalizedPath());
        }
        Callers.admit(exchange, caller);
        switch (rule.need()) {
            case Need.Nothing(), Need.Anyone(), Need.Identity() -> {}
            case Need.InRepository(Role role) ->
                Callers.require(exchange, role, rule.repositoryOf(exchange.normalizedPath()));
            case Need.In(Role role, String repository) -> Callers.require(exchange, role, repository);
            case Need.Somewhere(Role role) -> Callers.requireSomewhere(exchange, role);
            case Need.Everywhere(Role role) -> Callers.requireEverywhere(exchange, role);
        }
    }

    private boolean isAdmittedPeer(RoutingContext exchange) {
        return posture.peers().isEmpty() || posture.admits(Callers.addressOf(exchange));
    }

    /** In XFSC's words. */
    private static Problem unlistedPeer() {
        return new Problem(403, Problem.FORBIDDEN, "Forbidden");
    }

    private void refuse(RoutingContext exchange, Throwable refusal) {
        switch (refusal) {
            case CompletionException wrapper when wrapper.getCause() != null -> refuse(exchange, wrapper.getCause());
            case CredentialException unchecked
            when unchecked.isPassing() -> bodies.refuse(exchange, Callers.problem(unchecked));
            case CredentialException invalid -> {
                exchange.response()
                        .putHeader(HttpHeaderNames.WWW_AUTHENTICATE, rules.challenge(exchange.normalizedPath()));
                bodies.refuse(exchange, Callers.problem(invalid));
            }
            case IllegalArgumentException _
            when !Failures.hasReadablePath(exchange) ->
                bodies.refuse(
                        exchange, new Problem(400, "malformed_path", "a % in a path must begin an escape such as %25"));
            default -> bodies.refuse(exchange, refusal);
        }
    }
}
