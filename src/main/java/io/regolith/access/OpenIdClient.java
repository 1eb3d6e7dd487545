package io.regolith.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.util.JSONObjectUtils;
import com.nimbusds.jwt.JWTClaimsSet;
import io.regolith.outbound.OutboundClient;
import io.regolith.outbound.OutboundException;
import io.regolith.outbound.OutboundRequest;
import io.regolith.outbound.OutboundResponse;
import io.regolith.settings.Secret;
import io.regolith.settings.Settings;
import io.regolith.value.SavedText;
import java.io.IOException;
import java.net.URLEncoder;
import java.text.ParseException;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Signs a person in at the identity provider, by the authorization code flow with PKCE. The state and the nonce derive
 * from the code verifier, which the browser keeps, so that any replica can finish what another began. Every method
 * blocks, and throws a {@link CredentialException}.
 */
public final class OpenIdClient {
    /** Anyone can begin a sign-in, and must not make the service flood the provider. */
    private static final Duration DISCOVERY_LIFETIME = Duration.ofMinutes(1);

    private final OutboundClient client;
    private final BearerJwts jwts;
    private final JwtRules idTokenRules;
    private final String clientId;
    private final Optional<Secret> clientSecret;
    private final String scopes;
    private ProviderDocuments.@Nullable Discovery discovery;
    private Instant discoveredAt = Instant.EPOCH;

    private OpenIdClient(String clientId, BearerJwts jwts, OutboundClient client, Settings settings) {
        this.client = client;
        this.jwts = jwts;
        this.idTokenRules = jwts.rules().forAudience(clientId);
        this.clientId = clientId;
        this.clientSecret = settings.get(AccessSettings.OIDC_CLIENT_SECRET);
        this.scopes = Stream.concat(Stream.of("openid"), settings.get(AccessSettings.OIDC_SCOPES).stream())
                .distinct()
                .collect(Collectors.joining(" "));
    }

    /** Where to send the browser, and the secret that it must show when it comes back. */
    public record Attempt(String url, String verifier) {}

    /** Empty if the settings name no client. */
    public static Optional<OpenIdClient> of(Settings settings, Optional<BearerJwts> jwts, OutboundClient client) {
        return settings.get(AccessSettings.OIDC_CLIENT_ID)
                .map(id -> new OpenIdClient(id, jwts.orElseThrow(), client, settings));
    }

    public Attempt begin(String redirectUri) {
        String verifier = RandomSecret.next();
        String endpoint = endpoint("authorization_endpoint");
        String query = form(Map.of(
                "response_type",
                "code",
                "client_id",
                clientId,
                "redirect_uri",
                redirectUri,
                "scope",
                scopes,
                "state",
                stateOf(verifier),
                "nonce",
                nonceOf(verifier),
                "code_challenge",
                RandomSecret.hashOf(verifier),
                "code_challenge_method",
                "S256"));
        return new Attempt(endpoint + (endpoint.contains("?") ? "&" : "?") + query, verifier);
    }

    /** Trades the code with which the browser came back for the caller that the provider vouches for. */
    public Caller finish(String verifier, String state, String code, String redirectUri) {
        if (!state.equals(stateOf(verifier))) {
            throw CredentialException.invalid("this sign-in was not begun in this browser; sign in again");
        }
        Map<String, Object> tokens = redeem(Map.of(
                "grant_type", "authorization_code",
                "client_id", clientId,
                "code", code,
                "code_verifier", verifier,
                "redirect_uri", redirectUri));
        if (!(tokens.get("id_token") instanceof String idToken)) {
            throw CredentialException.invalid("the identity provider gave no ID token");
        }
        JWTClaimsSet claims = jwts.signedClaims(idToken);
        idTokenRules.check(claims, Instant.now());
        if (!nonceOf(verifier).equals(claims.getClaim("nonce"))) {
            throw CredentialException.invalid("the ID token belongs to another sign-in");
        }
        return bearerOf(tokens.get("access_token")).orElseGet(() -> idTokenRules.callerOf(claims));
    }

    /** An access token that the API would take says what the person may do there. Some providers' are opaque. */
    private Optional<Caller> bearerOf(@Nullable Object accessToken) {
        try {
            return accessToken instanceof String token
                    ? Optional.of(jwts.check(token).caller())
                    : Optional.empty();
        } catch (CredentialException _) {
            return Optional.empty();
        }
    }

    private Map<String, Object> redeem(Map<String, String> grant) {
        OutboundRequest.Builder request = ProviderDocuments.request("POST", endpoint("token_endpoint"))
                .header("Content-Type", "application/x-www-form-urlencoded")
                .header("Accept", "application/json")
                .body(form(grant).getBytes(UTF_8));
        clientSecret.ifPresent(secret -> request.header("Authorization", basic(secret)));
        try {
            OutboundResponse response = client.send(request.build());
            Map<String, Object> answer = JSONObjectUtils.parse(SavedText.decode(response.body()));
            if (!response.isSuccess()) {
                throw CredentialException.invalid("the identity provider refused the sign-in: " + answer.get("error"));
            }
            return answer;
        } catch (OutboundException | ParseException failure) {
            throw unavailable(failure);
        }
    }

    private synchronized String endpoint(String name) {
        try {
            if (discovery == null || Instant.now().isAfter(discoveredAt.plus(DISCOVERY_LIFETIME))) {
                discovery = new ProviderDocuments(client)
                        .discover(idTokenRules.issuer().orElseThrow());
                discoveredAt = Instant.now();
            }
            return discovery.endpoint(name);
        } catch (IOException | OutboundException | ParseException failure) {
            throw unavailable(failure);
        }
    }

    /** RFC 6749, section 2.3.1: both halves are form-encoded first. */
    private String basic(Secret secret) {
        String pair = URLEncoder.encode(clientId, UTF_8) + ":" + URLEncoder.encode(secret.reveal(), UTF_8);
        return "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8));
    }

    private static CredentialException unavailable(Exception cause) {
        return CredentialException.uncheckable("the identity provider cannot be used: " + cause.getMessage());
    }

    private static String stateOf(String verifier) {
        return RandomSecret.hashOf("state " + verifier);
    }

    private static String nonceOf(String verifier) {
        return RandomSecret.hashOf("nonce " + verifier);
    }

    private static String form(Map<String, String> fields) {
        return new TreeMap<>(fields)
                .entrySet().stream()
                        .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), UTF_8))
                        .collect(Collectors.joining("&"));
    }
}
