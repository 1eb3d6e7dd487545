package io.regolith.door.github;

import static io.regolith.testing.service.Scratch.unchecked;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.nimbusds.jose.crypto.RSASSAVerifier;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import io.regolith.door.github.client.AppKey;
import io.regolith.door.github.client.GitHubClient;
import io.regolith.door.github.client.RepositoryApi;
import io.regolith.outbound.OutboundClient;
import io.regolith.outbound.OutboundSettings;
import io.regolith.settings.Settings;
import io.regolith.testing.LoopbackServer;
import io.regolith.testing.LoopbackServer.Request;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.interfaces.RSAPublicKey;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** GitHub's API for one App, on loopback. It checks credentials, and cuts every list into pages of two. */
public final class GitHubMock implements AutoCloseable {
    public static final int APP_ID = 4711;
    static final ObjectMapper JSON = new ObjectMapper();

    private static final int PAGE = 2;
    private static final Pattern PAGE_NUMBER = Pattern.compile("[?&]page=(\\d+)");

    private final KeyPair keys = unchecked(() -> {
        var generator = KeyPairGenerator.getInstance("RSA");
        generator.initialize(2048);
        return generator.generateKeyPair();
    });
    private final Set<String> tokens = ConcurrentHashMap.newKeySet();
    private final Map<String, Function<Request, Answer>> routes = new ConcurrentHashMap<>();
    private final Map<String, Answer> mishaps = new ConcurrentHashMap<>();
    private final OutboundClient client = new OutboundClient(
            new Settings(Map.of("REGOLITH_EGRESS_ALLOW", "127.0.0.1")).get(OutboundSettings.EGRESS_ALLOW));
    private final LoopbackServer server = new LoopbackServer(this::handle);

    /** Its headers are written as {@code Name: value}. */
    public record Answer(int status, Object body, List<String> headers) {
        /** The request takes effect, and the connection is closed in place of the answer. */
        static final Answer LOST = new Answer(-1, "", List.of());

        public static Answer ok(Object body) {
            return new Answer(200, body, List.of());
        }

        public static Answer error(int status, String message, String... headers) {
            return new Answer(status, Map.of("message", message), List.of(headers));
        }
    }

    public String url() {
        return server.url();
    }

    public String privateKey() {
        String der = Base64.getMimeEncoder().encodeToString(keys.getPrivate().getEncoded());
        return "-----BEGIN PRIVATE KEY-----\n" + der + "\n-----END PRIVATE KEY-----\n";
    }

    /** A client of its own, as the App's installation 1. */
    public RepositoryApi repository(String name) {
        return new GitHubClient(client, URI.create(url()), String.valueOf(APP_ID), AppKey.parse(privateKey()))
                .repository(1, name);
    }

    /** A route is a method and a path, and holds for any query. */
    public void on(String route, Function<Request, Answer> answer) {
        routes.put(route, answer);
    }

    /** Answers the route's next request with this. */
    public void once(String route, Answer mishap) {
        mishaps.put(route, mishap);
    }

    /** Serves a list, which is the whole answer or, given a name, that member of it. */
    public void list(String path, String member, Supplier<List<?>> items) {
        on("GET " + path, request -> {
            List<?> all = List.copyOf(items.get());
            Matcher number = PAGE_NUMBER.matcher(request.target());
            int page = number.find() ? Integer.parseInt(number.group(1)) : 1;
            List<?> some = all.stream().skip((page - 1L) * PAGE).limit(PAGE).toList();
            String link = "Link: <%s%s?page=1>; rel=\"first\"".formatted(url(), path)
                    + (page * PAGE < all.size()
                            ? ", <%s%s?page=%d>; rel=\"next\"".formatted(url(), path, page + 1)
                            : "");
            return new Answer(200, member.isEmpty() ? some : Map.of(member, some), List.of(link));
        });
    }

    /** Returns the bodies that the path has accepted, as they arrive. */
    List<JsonNode> collect(String path, int status) {
        List<JsonNode> bodies = new CopyOnWriteArrayList<>();
        on("POST " + path, request -> {
            bodies.add(unchecked(() -> JSON.readTree(request.body())));
            return new Answer(status, Map.of("id", bodies.size()), List.of());
        });
        return bodies;
    }

    public void revokeTokens() {
        tokens.clear();
    }

    public long count(String route) {
        return server.requests().stream()
                .filter(request -> route(request).equals(route))
                .count();
    }

    @Override
    public void close() throws IOException {
        client.close();
        server.close();
    }

    private void handle(Request request, OutputStream out) throws IOException {
        Answer mishap = mishaps.remove(route(request));
        Answer answer = mishap == null || mishap.equals(Answer.LOST) ? answer(request) : mishap;
        if (Answer.LOST.equals(mishap)) {
            out.close();
            return;
        }
        String body = answer.status() == 204 ? "" : JSON.writeValueAsString(answer.body());
        out.write(LoopbackServer.response(
                answer.status() + " Mocked", body, answer.headers().toArray(String[]::new)));
    }

    private Answer answer(Request request) {
        String bearer = request.headers().getOrDefault("authorization", "").replace("Bearer ", "");
        if (!"2022-11-28".equals(request.headers().get("x-github-api-version"))) {
            return Answer.error(400, "Unsupported API version");
        }
        if (route(request).matches("POST /app/installations/\\d+/access_tokens")) {
            return unchecked(() -> isApp(bearer))
                    ? newToken()
                    : Answer.error(401, "A JSON web token could not be decoded");
        }
        if (!tokens.contains(bearer)) {
            return Answer.error(401, "Bad credentials");
        }
        return routes.getOrDefault(route(request), _ -> Answer.error(404, "Not Found"))
                .apply(request);
    }

    private boolean isApp(String bearer) throws Exception {
        SignedJWT jwt = SignedJWT.parse(bearer);
        JWTClaimsSet claims = jwt.getJWTClaimsSet();
        Instant now = Instant.now();
        return jwt.verify(new RSASSAVerifier((RSAPublicKey) keys.getPublic()))
                && claims.getIssuer().equals(String.valueOf(APP_ID))
                && claims.getIssueTime().toInstant().isBefore(now)
                && claims.getExpirationTime().toInstant().isAfter(now)
                && claims.getExpirationTime().toInstant().isBefore(now.plusSeconds(600));
    }

    private Answer newToken() {
        String token = "ghs_" + UUID.randomUUID();
        tokens.add(token);
        return new Answer(
                201,
                Map.of(
                        "token",
                        token,
                        "expires_at",
                        Instant.now().plusSeconds(3600).toString()),
                List.of());
    }

    private static String route(Request request) {
        return request.method() + " " + URI.create(request.target()).getPath();
    }
}
