package io.regolith.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.settings.Secret;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The signatures are from {@code openssl dgst -sha256 -hmac s3cret}. */
class WebhookTest {
    private static final byte[] BODY = "{\"ref\":\"x\"}".getBytes(UTF_8);
    private static final String HEX = "c1659aebbc08b913b39292993a7ffd9f8c17704acc91518e1d9f007052bde773";
    private static final String STANDARD = "v1,PXZpDsDTMUu2uEummqq+m8QWx2lJBryg9BBMc9evAeU=";
    private static final Instant SENT = Instant.ofEpochSecond(1_700_000_000);

    @ParameterizedTest
    @CsvSource({
        "GITHUB, X-Hub-Signature-256, sha256=HEX, true",
        "GITHUB, X-Hub-Signature-256, HEX, false",
        "GITHUB, X-Hub-Signature-256, sha256=, false",
        "GITHUB, X-Gitlab-Token, s3cret, false",
        "GITEA, X-Gitea-Signature, HEX, true",
        "GITEA, X-Gitea-Signature, '', false",
        "GITEA, X-Hub-Signature-256, sha256=HEX, false",
        "FORGEJO, X-Forgejo-Signature, HEX, true",
        "FORGEJO, X-Gitea-Signature, HEX, true",
        "FORGEJO, X-Forgejo-Signature, 0HEX, false",
        "GITLAB, X-Gitlab-Token, s3cret, true",
        "GITLAB, X-Gitlab-Token, s3cre, false",
        "GITLAB, X-Gitlab-Token, '', false"
    })
    void onlyTheProvidersOwnProofCounts(Webhook.Provider provider, String header, String value, boolean authentic) {
        var webhook = new Webhook(provider, Secret.of("s3cret"), false);

        assertThat(webhook.isAuthentic(name -> name.equals(header) ? value.replace("HEX", HEX) : "", BODY, SENT))
                .isEqualTo(authentic);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GOOD         | id1 | 300  | true
            v1,AAAA GOOD | id1 | -300 | true
            GOOD         | id1 | 301  | false
            GOOD         | id1 | -301 | false
            GOOD         | id2 | 0    | false
            ''           | id1 | 0    | false
            """)
    void aSigningTokenNeedsAFreshSignature(String signatures, String id, int age, boolean authentic) {
        String token = "whsec_czNjcmV0";
        Map<String, String> headers = Map.of(
                "webhook-signature",
                signatures.replace("GOOD", STANDARD),
                "webhook-id",
                id,
                "webhook-timestamp",
                String.valueOf(SENT.getEpochSecond()),
                "X-Gitlab-Token",
                token);

        assertThat(new Webhook(Webhook.Provider.GITLAB, Secret.of(token), true)
                        .isAuthentic(name -> headers.getOrDefault(name, ""), BODY, SENT.plusSeconds(age)))
                .isEqualTo(authentic);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                 | {"ref":"refs/heads/any","repository":{"full_name":"Org/Rules"}}                          | true
                 | {"ref":"refs/heads/main","repository":{"full_name":"o/rules","default_branch":"main"}}   | true
                 | {"ref":"refs/heads/topic","repository":{"full_name":"o/rules","default_branch":"main"}}  | false
                 | {"ref":"refs/tags/v1","repository":{"full_name":"o/rules"}}                              | false
                 | {"ref":"refs/heads/main","repository":{"full_name":"o/other"}}                           | false
            v1   | {"ref":"refs/tags/v1","project":{"path_with_namespace":"a/b/rules"}}                     | true
            v1   | {"ref":"refs/heads/v1","project":{"path_with_namespace":"a/b/rules"}}                    | false
                 | {"ref":1,"repository":[]}                                                                | false
            """)
    void aPushMattersIfItsRepositoryAndRefAreTheSources(String tag, String payload, boolean matters)
            throws JsonException {
        Address.Git git = Address.Git.parse("git@git.example:org/rules.git");

        assertThat(new Push(new JsonReader(8).read(payload)).concerns(tag == null ? git : git.atTag(tag)))
                .isEqualTo(matters);
    }
}
