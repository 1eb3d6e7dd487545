package io.regolith.testing;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import java.io.IOException;
import java.time.Instant;
import java.util.Date;

/** Stands in for an OpenID provider: its discovery document, its keys and the tokens that they sign. */
public final class IdentityProvider implements AutoCloseable {
    private final StubServer server = new StubServer();
    private volatile ECKey key = newKey();

    public IdentityProvider() {
        server.on(
                "GET /.well-known/openid-configuration",
                200,
                "{\"issuer\": \"%s\", \"jwks_uri\": \"%s\"}".formatted(issuer(), jwksUrl()));
        server.on("GET /keys", _ -> new StubServer.Answer(200, new JWKSet(key).toString()));
    }

    /** Adds the endpoints of the authorization code flow to the discovery document. */
    public void announceSignIn(String authorizationUrl, String tokenUrl) {
        server.on("GET /.well-known/openid-configuration", 200, """
                {"issuer": "%s", "jwks_uri": "%s", "authorization_endpoint": "%s", "token_endpoint": "%s"}""".formatted(
                        issuer(), jwksUrl(), authorizationUrl, tokenUrl));
    }

    public String issuer() {
        return server.url();
    }

    public String jwksUrl() {
        return server.url() + "/keys";
    }

    public String keyId() {
        return key.getKeyID();
    }

    public int fetches() {
        return server.requests("GET /keys").size();
    }

    public void replaceKey() {
        key = newKey();
    }

    public void breakDown() {
        server.on("GET /keys", 500, "");
    }

    /** Claims that are good for an hour. */
    public JWTClaimsSet.Builder claims() {
        return new JWTClaimsSet.Builder()
                .issuer(issuer())
                .audience("regolith")
                .subject("alice")
                .expirationTime(in(3600));
    }

    public String sign(JWTClaimsSet.Builder claims) {
        return sign(claims, key, key.getKeyID());
    }

    /** Signs with a key that the provider does not publish. */
    public static String forge(JWTClaimsSet.Builder claims, String keyId) {
        return sign(claims, newKey(), keyId);
    }

    public static Date in(int seconds) {
        return Date.from(Instant.now().plusSeconds(seconds));
    }

    @Override
    public void close() throws IOException {
        server.close();
    }

    private static String sign(JWTClaimsSet.Builder claims, ECKey key, String keyId) {
        var jwt = new SignedJWT(
                new JWSHeader.Builder(JWSAlgorithm.ES256).keyID(keyId).build(), claims.build());
        try {
            jwt.sign(new ECDSASigner(key));
        } catch (JOSEException failure) {
            throw new IllegalStateException(failure);
        }
        return jwt.serialize();
    }

    private static ECKey newKey() {
        try {
            return new ECKeyGenerator(Curve.P_256).keyIDFromThumbprint(true).generate();
        } catch (JOSEException failure) {
            throw new IllegalStateException(failure);
        }
    }
}
