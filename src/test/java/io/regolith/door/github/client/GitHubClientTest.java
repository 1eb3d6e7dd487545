package io.regolith.door.github.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.databind.JsonNode;
import io.regolith.door.github.GitHubMock;
import io.regolith.door.github.GitHubMock.Answer;
import io.regolith.door.github.client.GitHubException.Kind;
import java.io.IOException;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class GitHubClientTest {
    private static final String PATH = "/repos/acme/shop/things";
    private static final String THINGS = "GET " + PATH;

    @AutoClose
    private final GitHubMock github = new GitHubMock();

    private final RepositoryApi api = github.repository("acme/shop");

    @Test
    void oneTokenServesAllPagesUntilItIsRevoked() {
        String mint = "POST /app/installations/1/access_tokens";
        github.list(PATH, "", () -> List.of(1, 2, 3, 4, 5));

        assertThat(api.list("/things")).extracting(JsonNode::asInt).containsExactly(1, 2, 3, 4, 5);
        assertThat(github.count(mint)).isOne();

        github.revokeTokens();
        assertThat(api.list("/things")).hasSize(5);
        assertThat(github.count(mint)).isEqualTo(2);
    }

    @Test
    void linksAndRedirectsAreFollowedOnlyBelowTheBase() throws IOException {
        github.on("GET /repositories/9/things", _ -> Answer.ok(List.of(1)));
        github.once(THINGS, Answer.error(301, "Moved", "Location: " + github.url() + "/repositories/9/things"));
        assertThat(api.list("/things")).hasSize(1);

        try (var other = new GitHubMock()) {
            for (Answer away : List.of(
                    Answer.error(302, "Moved", "Location: " + other.url() + PATH),
                    Answer.error(302, "Moved", "Location: " + github.url() + "/%2E%2e/things"),
                    new Answer(200, List.of(), List.of("Link: <" + other.url() + PATH + ">; rel=\"next\"")))) {
                github.once(THINGS, away);
                assertThatThrownBy(() -> api.list("/things")).hasMessageContaining("outside");
            }
            assertThat(other.count(THINGS)).isZero();
        }
    }

    @Test
    void aRateLimitSaysHowLongToWait() {
        String reset = "X-RateLimit-Reset: " + Instant.now().plusSeconds(900).getEpochSecond();

        assertThat(failure(Answer.error(429, "Slow down", "Retry-After: 7")).pause())
                .hasSeconds(7);
        assertThat(failure(Answer.error(403, "You have exceeded a secondary rate limit"))
                        .pause())
                .hasMinutes(1);
        assertThat(failure(Answer.error(403, "No", "X-RateLimit-Remaining: 0", reset))
                        .pause()
                        .toSeconds())
                .isBetween(600L, 900L);
        assertThat(failure(Answer.error(403, "No", "X-RateLimit-Remaining: 9", reset))
                        .kind())
                .isEqualTo(Kind.LASTING);
        assertThat(failure(Answer.error(502, "Bad gateway")).kind()).isEqualTo(Kind.PASSING);
    }

    @Test
    void nothingIsSentWhileALimitLasts() {
        github.once(THINGS, Answer.error(429, "Slow down", "Retry-After: 600"));

        for (int call = 0; call < 3; call++) {
            assertThat(catchThrowableOfType(GitHubException.class, () -> api.get("/things"))
                            .kind())
                    .isEqualTo(Kind.RATE_LIMIT);
        }
        assertThat(github.count(THINGS)).isOne();
    }

    @Test
    void aKeyIsReadInEitherFormAndWithEscapedLineBreaks() throws IOException {
        String pkcs8 = github.privateKey();
        byte[] wrapped = Base64.getMimeDecoder().decode(pkcs8.replaceAll("-----.*-----", ""));
        byte[] bare = PrivateKeyInfo.getInstance(wrapped)
                .parsePrivateKey()
                .toASN1Primitive()
                .getEncoded();
        String pkcs1 = "-----BEGIN RSA PRIVATE KEY-----\\n%s\\n-----END RSA PRIVATE KEY-----"
                .formatted(Base64.getEncoder().encodeToString(bare));

        assertThat(AppKey.parse(pkcs1).jwt("1", Instant.EPOCH))
                .isEqualTo(AppKey.parse(pkcs8).jwt("1", Instant.EPOCH));
        assertThatThrownBy(() -> AppKey.parse("secret")).hasMessageContaining("RSA private key");
        assertThatThrownBy(() -> AppKey.inFile(pkcs1)).hasMessageNotContaining("BEGIN");
    }

    private GitHubException failure(Answer answer) {
        github.once(THINGS, answer);
        return catchThrowableOfType(
                GitHubException.class, () -> github.repository("acme/shop").get("/things"));
    }
}
