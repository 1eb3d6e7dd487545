package io.regolith.extension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regolith.builtin.http.Tls;
import io.regolith.outbound.EgressGuard;
import io.regolith.outbound.OutboundClient;
import io.regolith.testing.LoopbackServer.Request;
import io.regolith.testing.StubServer;
import io.regolith.testing.StubServer.Answer;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessTokensTest {
    private static final String ROUTE = "POST /token?realm=a";

    @AutoClose
    private static final OutboundClient CLIENT = new OutboundClient(EgressGuard.parse("127.0.0.1"));

    @AutoClose
    private final StubServer endpoint = new StubServer();

    private Instant now = Instant.EPOCH;
    private final AccessTokens tokens = new AccessTokens(
            CLIENT,
            new ClientGrant(URI.create(endpoint.url() + "/token?realm=a"), "id", "se:cret"),
            () -> Tls.DEFAULT,
            () -> now);

    @Test
    void manyCallersShareOneRequestWithTheCredentialsInItsHeader() throws Exception {
        issue("300");
        try (var threads = Executors.newVirtualThreadPerTaskExecutor()) {
            assertThat(threads.invokeAll(Collections.<Callable<String>>nCopies(20, this::token)))
                    .extracting(Future::resultNow)
                    .containsOnly("t1");
        }
        Request request = endpoint.requests().getFirst();
        assertThat(request.body()).isEqualTo("grant_type=client_credentials");
        assertThat(request.headers()).containsEntry("authorization", "Basic aWQ6c2UlM0FjcmV0"); // id:se%3Acret
    }

    @ParameterizedTest
    @CsvSource({"300, 290", "'\"300\"', 290", "4, 2"})
    void isRenewedShortlyBeforeItExpires(String expiresIn, int renewalSecond) throws SiblingException {
        issue(expiresIn);
        token();

        now = Instant.ofEpochSecond(renewalSecond - 1);
        assertThat(token()).isEqualTo("t1");
        now = Instant.ofEpochSecond(renewalSecond);
        assertThat(token()).isEqualTo("t2");
    }

    @Test
    void oneWithoutALifetimeServesUntilItIsRefused() throws SiblingException {
        issue("null");
        token();
        now = now.plus(Duration.ofDays(1000));
        assertThat(token()).isEqualTo("t1");

        tokens.discard("t1");
        assertThat(token()).isEqualTo("t2");
        tokens.discard("t1");
        assertThat(token()).isEqualTo("t2");
    }

    @Test
    void aServerThatWantsTheCredentialsInTheFormGetsThemThere() throws SiblingException {
        endpoint.on(
                ROUTE,
                request -> request.body().endsWith("&client_id=id&client_secret=se%3Acret")
                        ? new Answer(200, "{\"access_token\":\"t\"}")
                        : new Answer(401, "{}"));

        assertThat(token()).isEqualTo("t");
    }

    @ParameterizedTest
    @CsvSource({"401, se:cret is wrong", "200, <html>", "200, '{\"access_token\":\"a\\nb\"}'", "-1, ''"})
    void aFailureTellsNothingAndIsNotKept(int status, String body) throws SiblingException {
        endpoint.on(ROUTE, status, body);
        assertThatThrownBy(this::token).hasMessage("the OAuth2 token endpoint is unavailable");

        endpoint.on(ROUTE, 200, "{\"access_token\":\"t\"}");
        assertThat(token()).isEqualTo("t");
    }

    private void issue(String expiresIn) {
        String answer = "{\"access_token\":\"t%d\",\"expires_in\":%s}";
        endpoint.on(
                ROUTE, _ -> new Answer(200, answer.formatted(endpoint.requests().size(), expiresIn)));
    }

    private String token() throws SiblingException {
        return tokens.current(Deadline.after(Duration.ofMinutes(1)));
    }
}
