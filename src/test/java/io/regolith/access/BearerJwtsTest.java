package io.regolith.access;

import static io.regolith.testing.IdentityProvider.in;
import static io.regolith.testing.service.Waiting.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jwt.PlainJWT;
import com.nimbusds.jwt.SignedJWT;
import io.regolith.outbound.EgressGuard;
import io.regolith.outbound.OutboundClient;
import io.regolith.settings.Settings;
import io.regolith.testing.IdentityProvider;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class BearerJwtsTest {
    private final IdentityProvider provider = new IdentityProvider();
    private final OutboundClient client = new OutboundClient(EgressGuard.parse("127.0.0.1"));
    private final Map<String, String> variables =
            new HashMap<>(Map.of("REGOLITH_JWT_ISSUER", provider.issuer(), "REGOLITH_JWT_AUDIENCE", "other,regolith"));

    @AfterEach
    void close() throws IOException {
        client.close();
        provider.close();
    }

    @Test
    void aTokenNamesItsCallerAndIsRemembered() {
        variables.putAll(Map.of("REGOLITH_JWT_ROLES_CLAIM", "realm.roles", "REGOLITH_JWT_ROLE_PREFIX", "rego:"));
        BearerJwts jwts = jwts();
        String token = provider.sign(
                provider.claims().claim("realm", Map.of("roles", List.of("admin", "rego:write:shop", "rego:cook", 7))));

        assertThat(jwts.known(token)).isNull();
        Caller caller = jwts.verify(token).join();

        assertThat(caller.name()).isEqualTo("alice");
        assertThat(caller.grants()).containsExactly(new Grant(Role.WRITE, "shop"));
        assertThat(jwts.known(token)).isSameAs(caller);
    }

    @Test
    void eachFaultIsRefused() throws JOSEException {
        var hmac = new SignedJWT(
                new JWSHeader(JWSAlgorithm.HS256), provider.claims().build());
        hmac.sign(new MACSigner(new byte[32]));
        BearerJwts jwts = jwts();

        Map.of(
                        provider.sign(provider.claims().expirationTime(in(-1))),
                        "has expired",
                        provider.sign(provider.claims().expirationTime(null)),
                        "no expiry",
                        provider.sign(provider.claims().notBeforeTime(in(600))),
                        "not valid yet",
                        provider.sign(provider.claims().issueTime(in(600))),
                        "not valid yet",
                        provider.sign(provider.claims().issuer(provider.issuer() + "/")),
                        "another issuer",
                        provider.sign(provider.claims().audience(List.of())),
                        "another audience",
                        IdentityProvider.forge(provider.claims(), provider.keyId()),
                        "not signed by",
                        hmac.serialize(),
                        "RSA or ECDSA",
                        new PlainJWT(provider.claims().build()).serialize(),
                        "nor a signed JWT",
                        "a.b.c",
                        "nor a signed JWT")
                .forEach((token, reason) -> {
                    assertThatThrownBy(jwts.verify(token)::join)
                            .cause()
                            .isInstanceOf(CredentialException.class)
                            .hasMessageContaining(reason);
                    assertThat(jwts.known(token)).isNull();
                });
    }

    @Test
    void aRememberedTokenStillExpires() {
        BearerJwts jwts = jwts();
        jwts.verify(provider.sign(provider.claims())).join(); // Fetches the keys.
        String token = provider.sign(provider.claims().expirationTime(in(3)));
        jwts.verify(token).join();

        eventually(() -> assertThat(jwts.known(token)).isNull());
    }

    @Test
    void aWithdrawnKeyEndsItsTokensButAnOutageDoesNot() {
        variables.put("REGOLITH_JWT_REFRESH_INTERVAL", "50ms");
        try (BearerJwts jwts = jwts()) {
            jwts.start();
            String old = provider.sign(provider.claims());
            jwts.verify(old).join();

            provider.replaceKey();
            eventually(() -> assertThat(jwts.known(old)).isNull());

            provider.breakDown();
            int fetches = provider.fetches();
            eventually(() -> assertThat(provider.fetches()).isGreaterThan(fetches + 1));
            assertThat(jwts.verify(provider.sign(provider.claims())).join().name())
                    .isEqualTo("alice");
        }
    }

    @Test
    void unknownKeysDoNotFloodTheProvider() {
        BearerJwts jwts = jwts();
        List<String> forged = IntStream.range(0, 20)
                .mapToObj(id -> IdentityProvider.forge(provider.claims(), "k" + id))
                .toList();

        forged.forEach(token -> assertThatThrownBy(jwts.verify(token)::join).hasMessageContaining("not signed by"));

        assertThat(provider.fetches()).isBetween(1, 5);
    }

    @Test
    void withoutKeysATokenCannotBeChecked() {
        provider.breakDown();

        assertThatThrownBy(jwts().verify(provider.sign(provider.claims()))::join)
                .cause()
                .isInstanceOfSatisfying(
                        CredentialException.class,
                        refusal -> assertThat(refusal.isPassing()).isTrue());
    }

    private BearerJwts jwts() {
        return BearerJwts.of(new Settings(variables), client).orElseThrow();
    }
}
