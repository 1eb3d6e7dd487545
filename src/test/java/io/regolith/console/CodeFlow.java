package io.regolith.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jwt.JWTClaimsSet;
import io.regolith.catalog.Content;
import io.regolith.testing.IdentityProvider;
import io.regolith.testing.LoopbackServer;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The authorization code flow of an identity provider, at which the person is always signed in already. */
final class CodeFlow implements AutoCloseable {
    static final String CLIENT = "console";
    static final String SECRET = "s3cret/+";

    private final IdentityProvider provider;
    private final LoopbackServer server = new LoopbackServer(
            (request, out) -> out.write(request.method().equals("GET") ? authorize(request) : redeem(request)));
    private final Map<String, Map<String, String>> requestsByCode = new ConcurrentHashMap<>();

    /** What the next tokens are to say beyond the usual. */
    volatile UnaryOperator<JWTClaimsSet.Builder> idClaims = claims -> claims;

    volatile String accessToken = "opaque";

    CodeFlow(IdentityProvider provider) {
        this.provider = provider;
        provider.announceSignIn(server.url() + "/authorize?tenant=a", server.url() + "/token");
    }

    static Map<String, String> parameters(String query) {
        return Stream.of(query.substring(query.indexOf('?') + 1).split("&", -1))
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> URLDecoder.decode(pair[1], UTF_8)));
    }

    /** The code for the request at this address. */
    String grant(String url) {
        String code = UUID.randomUUID().toString();
        requestsByCode.put(code, parameters(url));
        return code;
    }

    @Override
    public void close() throws IOException {
        server.close();
    }

    private byte[] authorize(LoopbackServer.Request request) {
        Map<String, String> asked = parameters(request.target());
        return LoopbackServer.response(
                "302 Found",
                "",
                "Location: %s?code=%s&state=%s"
                        .formatted(asked.get("redirect_uri"), grant(request.target()), asked.get("state")));
    }

    private byte[] redeem(LoopbackServer.Request request) {
        Map<String, String> form = parameters(request.body());
        Map<String, String> asked = requestsByCode.remove(form.get("code"));
        byte[] proof =
                HexFormat.of().parseHex(Content.of(form.get("code_verifier")).digest());
        String client = "Basic " + Base64.getEncoder().encodeToString((CLIENT + ":s3cret%2F%2B").getBytes(UTF_8));
        if (asked == null
                || !client.equals(request.headers().get("authorization"))
                || !asked.get("redirect_uri").equals(form.get("redirect_uri"))
                || !asked.get("code_challenge_method").equals("S256")
                || !asked.get("code_challenge")
                        .equals(Base64.getUrlEncoder().withoutPadding().encodeToString(proof))) {
            return LoopbackServer.response("400 Bad Request", "{\"error\": \"invalid_grant\"}");
        }
        String idToken =
                provider.sign(idClaims.apply(provider.claims().audience(CLIENT).claim("nonce", asked.get("nonce"))));
        return LoopbackServer.response(
                "200 OK", "{\"id_token\": \"%s\", \"access_token\": \"%s\"}".formatted(idToken, accessToken));
    }
}
