package io.regolith.console;

import io.regolith.access.BearerJwts;
import io.regolith.access.BrowserSessions;
import io.regolith.access.Caller;
import io.regolith.access.CredentialException;
import io.regolith.access.OpenIdClient;
import io.regolith.guard.SessionCookie;
import io.regolith.http.Callers;
import io.regolith.http.JsonBodies;
import io.regolith.http.Problem;
import io.regolith.outbound.OutboundClient;
import io.regolith.settings.Fields;
import io.regolith.settings.Format;
import io.regolith.settings.SettingException;
import io.regolith.settings.Settings;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** Signs a browser in and out. */
@Path(SessionResource.PATH)
@Tag(name = "Access")
public final class SessionResource {
    static final String PATH = "/api/v1/session";

    private static final String ATTEMPT_COOKIE = "regolith_sign_in";
    private static final Duration ATTEMPT_LIFETIME = Duration.ofMinutes(10);

    private final BrowserSessions sessions;
    private final Optional<OpenIdClient> openId;
    private final JsonBodies json;

    SessionResource(
            BrowserSessions sessions,
            Optional<BearerJwts> jwts,
            OutboundClient client,
            JsonBodies json,
            Settings settings) {
        this.sessions = sessions;
        this.openId = OpenIdClient.of(settings, jwts, client);
        this.json = json;
    }

    @GET
    @Operation(summary = "Show who is signed in, if anyone, and whether OIDC is offered")
    public SessionView show(@Context RoutingContext exchange) {
        return view(Callers.of(exchange), SessionCookie.secretOf(exchange) != null);
    }

    @POST
    @Operation(summary = "Sign in with an API token or a JWT")
    @RequestBody(content = @Content(mediaType = "application/json", schema = @Schema(ref = "TokenSignIn")))
    @APIResponse(responseCode = "200", description = "The session's cookie is set")
    @APIResponse(responseCode = "401", description = "The token is not good")
    public SessionView signIn(@Context RoutingContext exchange, byte[] body) {
        return answering(() -> {
            Fields fields = Fields.of(json.parse(body)).allowOnly("token");
            return start(exchange, sessions.openWith(required(fields, "token")));
        });
    }

    @POST
    @Path("oidc")
    @Operation(summary = "Begin to sign in at the identity provider")
    @APIResponse(responseCode = "200", description = "Where to send the browser")
    @APIResponse(responseCode = "404", description = "OIDC is not set up")
    @APIResponse(responseCode = "503", description = "The provider does not answer")
    public AttemptView begin(@Context RoutingContext exchange) {
        OpenIdClient.Attempt attempt = answering(() -> openId().begin(callback(exchange)));
        setCookie(exchange, ATTEMPT_COOKIE, attempt.verifier(), PATH, ATTEMPT_LIFETIME);
        return new AttemptView(attempt.url());
    }

    @POST
    @Path("oidc/code")
    @Operation(summary = "Finish signing in, with what the identity provider sent back")
    @RequestBody(content = @Content(mediaType = "application/json", schema = @Schema(ref = "CodeSignIn")))
    @APIResponse(responseCode = "200", description = "The session's cookie is set")
    @APIResponse(responseCode = "401", description = "The provider or Regolith refuses the sign-in")
    @APIResponse(responseCode = "404", description = "OIDC is not set up")
    @APIResponse(responseCode = "503", description = "The provider does not answer")
    public SessionView finish(@Context RoutingContext exchange, byte[] body) {
        OpenIdClient provider = openId();
        Cookie attempt = exchange.request().getCookie(ATTEMPT_COOKIE);
        if (attempt == null || attempt.getValue().isEmpty()) {
            throw new Problem(401, Problem.UNAUTHENTICATED, "no sign-in is under way in this browser; sign in again");
        }
        setCookie(exchange, ATTEMPT_COOKIE, "", PATH, Duration.ZERO);
        return answering(() -> {
            Fields fields = Fields.of(json.parse(body)).allowOnly("state", "code");
            Caller caller = provider.finish(
                    attempt.getValue(), required(fields, "state"), required(fields, "code"), callback(exchange));
            return start(exchange, sessions.openFor(caller));
        });
    }

    @DELETE
    @Operation(summary = "Sign out")
    public void signOut(@Context RoutingContext exchange) {
        if (SessionCookie.secretOf(exchange) instanceof String secret) {
            sessions.close(secret);
            setCookie(exchange, SessionCookie.NAME, "", "/", Duration.ZERO);
        }
    }

    private SessionView start(RoutingContext exchange, BrowserSessions.Opened session) {
        setCookie(
                exchange,
                SessionCookie.NAME,
                session.secret(),
                "/",
                Duration.between(Instant.now(), session.expiresAt()));
        return view(session.caller(), true);
    }

    private SessionView view(Caller caller, boolean hasCookie) {
        return new SessionView(caller.name(), caller.roles(), hasCookie && caller.name() != null, openId.isPresent());
    }

    private OpenIdClient openId() {
        return openId.orElseThrow(() -> new Problem(404, "oidc_not_configured", "REGOLITH_OIDC_CLIENT_ID is not set"));
    }

    private static void setCookie(RoutingContext exchange, String name, String value, String path, Duration lifetime) {
        exchange.response()
                .addCookie(Cookie.cookie(name, value)
                        .setPath(path)
                        .setMaxAge(lifetime.toSeconds())
                        .setHttpOnly(true)
                        .setSameSite(CookieSameSite.STRICT)
                        .setSecure(origin(exchange).startsWith("https:")));
    }

    private static String callback(RoutingContext exchange) {
        return origin(exchange) + Pages.ROOT + "callback";
    }

    /** The browser knows the service's address even behind a proxy. The guard has refused other sites' requests. */
    private static String origin(RoutingContext exchange) {
        return Objects.requireNonNullElseGet(
                exchange.request().getHeader("Origin"),
                () -> exchange.request().scheme() + "://" + exchange.request().authority());
    }

    private static String required(Fields fields, String name) {
        return fields.get(name, Format.TEXT).orElseThrow(() -> fields.invalid(name, "is missing"));
    }

    private static <T> T answering(Supplier<T> work) {
        try {
            return work.get();
        } catch (SettingException invalid) {
            throw Problem.invalid(String.valueOf(invalid.getMessage()));
        } catch (CredentialException refused) {
            throw Callers.problem(refused);
        }
    }

    /**
     * Who a browser is to the service.
     *
     * @param name null for a stranger, who has no roles, and on an open service, where everyone has all
     * @param signedIn whether that is by a session, from which it can sign out
     */
    record SessionView(@Nullable String name, List<String> roles, boolean signedIn, boolean oidc) {}

    record AttemptView(String url) {}
}
