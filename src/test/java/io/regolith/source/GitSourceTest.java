package io.regolith.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regolith.outbound.EgressGuard;
import io.regolith.outbound.OutboundClient;
import io.regolith.settings.Fields;
import io.regolith.settings.Settings;
import io.regolith.testing.service.GitHttpServer;
import io.regolith.testing.service.GitRepository;
import io.regolith.testing.service.GitSshServer;
import io.regolith.testing.service.Scratch;
import io.regolith.testing.service.SshKey;
import io.regolith.value.RegoObject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Fetches from real Git over HTTP and SSH, as the operator does and through the guard as the API does. */
class GitSourceTest {
    private static final String OPERATOR = "";
    private static final String LOOPBACK = "127.0.0.1";

    private static final GitRepository GIT = new GitRepository("rules");
    private static final GitHttpServer HTTP = new GitHttpServer(GIT);
    private static final GitSshServer SSH = new GitSshServer(GIT);

    private final Map<String, String> settings =
            new HashMap<>(Map.of("REGOLITH_HOME", Scratch.folder().toString()));

    @AfterAll
    static void stopServers() throws IOException {
        HTTP.close();
        SSH.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {OPERATOR, LOOPBACK})
    void followsPushesAndForcePushesOverHttp(String guard) {
        String first = GIT.push(files -> files.file("a", "first" + guard));
        assertThat(fetch(withToken(HTTP.url()), guard)).isEqualTo(first);

        GIT.git("reset", "--hard", "HEAD~1");
        String rewritten = GIT.push(files -> files.file("a", "rewritten" + guard));
        assertThat(fetch(withToken(HTTP.movedUrl(LOOPBACK)), guard)).isEqualTo(rewritten);
        assertThat(fetch(withToken(HTTP.url()), guard)).isEqualTo(rewritten);
    }

    @Test
    void followsABranchOrAnAnnotatedTagThatMoves() {
        for (int round = 0; round < 2; round++) {
            String released = GIT.push(_ -> {});
            GIT.git("tag", "--force", "--annotate", "--message=Release", "stable");
            String staged = GIT.push(_ -> {});
            GIT.git("push", "--force", GIT.path().toString(), "refs/tags/stable", "HEAD:refs/heads/stable");
            GIT.push(_ -> {});

            assertThat(fetch(withToken(HTTP.url()).put("tag", "stable"), OPERATOR))
                    .isEqualTo(released);
            assertThat(fetch(withToken(HTTP.url()).put("branch", "stable"), OPERATOR))
                    .isEqualTo(staged);
        }
        assertThatThrownBy(() -> fetch(withToken(HTTP.url()).put("branch", "none"), OPERATOR))
                .hasMessageEndingWith("it has no refs/heads/none");
    }

    @Test
    void takesCredentialsFromTheUrl() {
        String url = HTTP.url().replace("//", "//ci:t0ken%2Fof+the%3Arepository@");

        assertThat(fetch(at(url), OPERATOR)).isEqualTo(head());
    }

    @ParameterizedTest
    @ValueSource(strings = {OPERATOR, LOOPBACK})
    void saysWhenCredentialsAreMissingOrWrong(String guard) {
        assertThatThrownBy(() -> fetch(at(HTTP.url()), guard)).hasMessageEndingWith("the server asks for credentials");
        assertThatThrownBy(() -> fetch(at(HTTP.url()).put("token", "wr0ng"), guard))
                .hasMessage("cannot read " + HTTP.url() + ": the server refused the credentials");
    }

    @Test
    void aTokenFollowsNoRedirectToAnotherHost() {
        assertThatThrownBy(() -> fetch(withToken(HTTP.movedUrl("localhost")), OPERATOR))
                .hasMessageContaining("the server refused the credentials");
    }

    @Test
    void theGuardHoldsOnConnectingAndOnRedirects() {
        assertThatThrownBy(() -> fetch(withToken(HTTP.movedUrl("localhost")), "localhost"))
                .hasMessageContaining("REGOLITH_EGRESS_ALLOW does not allow the host 127.0.0.1");
        assertThatThrownBy(() -> fetch(overSsh(SSH.admit(SshKey.generate()), "", SSH.knownHost()), "localhost"))
                .hasMessageContaining("REGOLITH_EGRESS_ALLOW does not allow the host 127.0.0.1");
    }

    @Test
    void aGuardedDownloadHasALimit() {
        settings.put("REGOLITH_API_SOURCES_MAX_DOWNLOAD", "50");

        assertThatThrownBy(() -> fetch(withToken(HTTP.url()), LOOPBACK))
                .hasMessageContaining("REGOLITH_API_SOURCES_MAX_DOWNLOAD");
    }

    @ParameterizedTest
    @CsvSource({
        "-t ed25519, '', ''",
        "-t ed25519 -a 1, open sesame, 127.0.0.1",
        "-t ecdsa -m PEM, '', ''",
        "-t ecdsa -m PKCS8, '', ''",
        "-t rsa -b 2048 -m PEM, open sesame, ''"
    })
    void logsInWithAnSshKey(String options, String passphrase, String guard) {
        SshKey key = SSH.admit(SshKey.generate(options, passphrase));
        String knownHosts = "# comment\r\nnot a key\r\n" + SSH.knownHost(SshKey.generate()) + "\r\n" + SSH.knownHost();

        assertThat(fetch(overSsh(key, passphrase, knownHosts), guard)).isEqualTo(head());
    }

    @Test
    void trustsNoServerWithAnUnknownOrRevokedKey() {
        SshKey key = SSH.admit(SshKey.generate());
        String other = SSH.knownHost(SshKey.generate());
        String revoked = other + "\n" + SSH.knownHost() + "\n@revoked " + SSH.knownHost();

        assertThatThrownBy(() -> fetch(overSsh(key, "", other), OPERATOR))
                .hasMessageMatching(".*the server's key SHA256:\\S+ is not among the known hosts");
        assertThatThrownBy(() -> fetch(overSsh(key, "", revoked), OPERATOR))
                .hasMessageContaining("is not among the known hosts");
        assertThatThrownBy(() -> fetch(overSsh(key, "", SSH.knownHost().replace(LOOPBACK, "git.example")), OPERATOR))
                .hasMessageStartingWith("ssh.knownHosts holds no key for [127.0.0.1]:");
    }

    @Test
    void saysWhenTheSshKeyIsUnusableOrNotAdmitted() {
        SshKey stranger = SshKey.generate("-t ed25519 -a 1", "open sesame");

        assertThatThrownBy(() -> fetch(overSsh(stranger, "wrong", SSH.knownHost()), OPERATOR))
                .hasMessageStartingWith("ssh.key must be a private key");
        assertThatThrownBy(() -> fetch(overSsh(stranger, "open sesame", SSH.knownHost()), OPERATOR))
                .isInstanceOf(SourceException.class)
                .hasMessageContaining("Cannot log in");
    }

    @ParameterizedTest
    @ValueSource(strings = {"git", "http"})
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void givesUpOnAServerThatStaysSilent(String scheme) throws IOException {
        settings.put("REGOLITH_GIT_TIMEOUT", "1s");
        try (var silent = new ServerSocket(0, 8, InetAddress.getLoopbackAddress())) {
            String url = scheme + "://" + LOOPBACK + ":" + silent.getLocalPort() + "/rules.git";
            assertThatThrownBy(() -> fetch(at(url), OPERATOR))
                    .isInstanceOf(SourceException.class)
                    .hasMessageMatching(".*(silent for longer|timed out).*");
        }
    }

    private static String head() {
        return GIT.git("rev-parse", "HEAD");
    }

    private static RegoObject.Builder at(String url) {
        return RegoObject.builder().put("url", url);
    }

    private static RegoObject.Builder withToken(String url) {
        return at(url).put("token", GitHttpServer.TOKEN);
    }

    private static RegoObject.Builder overSsh(SshKey key, String passphrase, String knownHosts) {
        RegoObject.Builder ssh =
                RegoObject.builder().put("key", key.privateText()).put("knownHosts", knownHosts);
        return at(SSH.url()).put("ssh", (passphrase.isEmpty() ? ssh : ssh.put("passphrase", passphrase)).build());
    }

    /** Returns the commit. A clone lasts for one test. */
    private String fetch(RegoObject.Builder definition, String guard) {
        var git = (Address.Git)
                SourceDefinition.ofApi(Fields.of(definition.build())).address();
        try (var client = new OutboundClient(EgressGuard.parse(guard));
                var source = new GitSource(
                        "rules",
                        git,
                        guard.equals(OPERATOR) ? Optional.empty() : Optional.of(client),
                        new Settings(settings))) {
            return source.fetch().commit();
        }
    }
}
