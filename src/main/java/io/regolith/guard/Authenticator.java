package io.regolith.guard;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.regolith.access.BearerJwts;
import io.regolith.access.BrowserSessions;
import io.regolith.access.Caller;
import io.regolith.access.ClientCertificates;
import io.regolith.access.CredentialException;
import io.regolith.access.Tokens;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.util.Base64;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import javax.net.ssl.SSLSession;
import org.jspecify.annotations.Nullable;

/** Finds the caller that a request's credential names. An {@code Authorization} header wins over a session, and that over a certificate. */
final class Authenticator {
    private static final String BEARER = "Bearer ";
    private static final String BASIC = "Basic ";

    private final Tokens tokens;
    private final @Nullable BearerJwts jwts;
    private final BrowserSessions sessions;
    private final Rules rules;
    private final ClientCertificates certificates;

    Authenticator(
            Tokens tokens,
            @Nullable BearerJwts jwts,
            BrowserSessions sessions,
            Rules rules,
            ClientCertificates certificates) {
        this.tokens = tokens;
        this.jwts = jwts;
        this.sessions = sessions;
        this.rules = rules;
        this.certificates = certificates;
    }

    /** Is complete at once, but for a session or a new JWT. Throws or fails with a {@link CredentialException}. */
    CompletableFuture<Caller> identify(RoutingContext exchange) {
        String header = exchange.request().getHeader(HttpHeaderNames.AUTHORIZATION);
        if (header != null
                && header.regionMatches(jwts == null || !jwts.followsXfsc(), 0, BEARER, 0, BEARER.length())) {
            return holderOf(header.substring(BEARER.length()), exchange);
        }
        if (header == null && SessionCookie.secretOf(exchange) instanceof String secret) {
            Browsers.requireSameOrigin(exchange, rules);
            return sessions.identify(secret);
        }
        Caller caller = header == null ? certified(exchange.request()) : null;
        String password = header == null ? null : basicSecret(header);
        if (caller == null && password == null) {
            throw CredentialException.invalid("invalid authorization header");
        }
        // A browser adds these two to any site's request.
        Browsers.requireSameOrigin(exchange, rules);
        return password == null ? CompletableFuture.completedFuture(caller) : holderOf(password, exchange);
    }

    /** As {@link #identify}, but a missing or bad credential is no failure. */
    CompletableFuture<Caller> identifyOrNobody(RoutingContext exchange) {
        Browsers.requireSameOrigin(exchange, rules);
        return CompletableFuture.completedFuture(exchange)
                .thenCompose(this::identify)
                .exceptionallyCompose(
                        failure -> failure.getCause() instanceof CredentialException refusal && !refusal.isPassing()
                                ? CompletableFuture.completedFuture(Caller.NOBODY)
                                : CompletableFuture.failedFuture(failure));
    }

    /** For a public route, to which a client may send its token all the same. */
    void hideToken(RoutingContext exchange) {
        String header = exchange.request().getHeader(HttpHeaderNames.AUTHORIZATION);
        if (header != null) {
            takeToken(
                    Objects.requireNonNullElse(basicSecret(header), header.substring(header.indexOf(' ') + 1)),
                    exchange);
        }
    }

    /** Policies can read headers, and their authors must not learn their callers' tokens. */
    private @Nullable Caller takeToken(String secret, RoutingContext exchange) {
        Caller caller = tokens.find(secret);
        if (caller != null) {
            exchange.request().headers().remove(HttpHeaderNames.AUTHORIZATION);
        }
        return caller;
    }

    private CompletableFuture<Caller> holderOf(String secret, RoutingContext exchange) {
        Caller caller = takeToken(secret, exchange);
        if (caller != null) {
            return CompletableFuture.completedFuture(caller);
        }
        if (jwts == null) {
            throw CredentialException.invalid("the token is unknown, revoked or expired");
        }
        caller = jwts.known(secret);
        return caller == null ? jwts.verify(secret) : CompletableFuture.completedFuture(caller);
    }

    private @Nullable Caller certified(HttpServerRequest request) {
        SSLSession session = request.sslSession();
        return session == null ? null : certificates.find(session);
    }

    /** The password, or the user if there is none, as in {@code https://token@host}. */
    private static @Nullable String basicSecret(String header) {
        if (!header.regionMatches(true, 0, BASIC, 0, BASIC.length())) {
            return null;
        }
        try {
            String[] parts =
                    new String(Base64.getDecoder().decode(header.substring(BASIC.length())), UTF_8).split(":", 2);
            return parts.length == 2 && !parts[1].isEmpty() ? parts[1] : parts[0];
        } catch (IllegalArgumentException _) {
            return null;
        }
    }
}
