package io.regolith.source;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regolith.settings.SettingException;
import io.regolith.settings.Settings;
import io.regolith.testing.service.PolicyFolder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OperatorSourcesTest {
    private final PolicyFolder folder = PolicyFolder.named("etc");
    private final Map<String, String> variables = new HashMap<>();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "https://git.example/org/rules.git",
                "https://git.example/org/rules/",
                "https://git.example/org/rules.git/",
                "git@git.example:org/rules.git",
                "ssh://git@[::1]:2222/rules.git",
                "file:///srv/rules/.git",
                "/not/mounted/yet/rules.git"
            })
    void theLastSegmentNamesTheRepository(String url) {
        SourceSpec spec = read(url).getFirst();

        assertThat(spec.repository()).isEqualTo("rules");
        assertThat(spec.address()).isInstanceOf(Address.Git.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"file:///srv/_opa.git", "https://git.example/.git"})
    void aReservedOrEmptyNameIsRefused(String url) {
        assertThatThrownBy(() -> read(url)).hasMessageContaining("names its repository");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "https://git.example/rules.git?token=s3cret",
                "https://ci:12/s3cret@git.example/rules.git",
                "https://ci:a/s3cret@git.example/rules.git",
                "ftp://ci:s3cret@git.example/rules.git"
            })
    void aUrlThatCouldLeakItsSecretIsRefusedWithoutIt(String url) {
        assertThatThrownBy(() -> read(url))
                .hasMessageContaining("must be a Git URL")
                .hasMessageNotContaining("s3cret");
    }

    @Test
    void credentialsAreTakenOutOfAUrl() {
        SourceSpec spec = read("https://t0ken:a@s3cret@git.example/rules.git").getFirst();

        assertThat(spec).hasToString("https://git.example/rules.git");
        assertThat(((Address.Git) spec.address()).credentials().toString()).doesNotContain("t0ken", "s3cret");
    }

    @Test
    void readsArgumentsTheConfigFileAndXfscsVariablesTogether() {
        folder.file("token", "from a file\r\n".getBytes(UTF_16)).file("local/x", "");
        configure("""
                sources:
                  - url: https://git.example/platform.git
                    repository: prod
                    tag: v1
                    folder: ./policies\\prod/
                    token: {file: token}
                    webhook: {provider: GitHub, secret: {env: HOOK}}
                    onDelete: retire
                  - path: local
                """);
        variables.putAll(Map.of(
                "HOOK", "from a variable",
                "POLICY_REPOSITORY_CLONE_URL", "https://git.example/xfsc.git",
                "POLICY_REPOSITORY_USER", "ci",
                "POLICY_REPOSITORY_PASS", "pass",
                "POLICY_REPOSITORY_BRANCH", "next",
                "POLICY_REPOSITORY_FOLDER", "example"));

        List<SourceSpec> specs = read("file:///srv/first.git");

        assertThat(specs).map(SourceSpec::repository).containsExactly("first", "prod", "local", "xfsc");
        assertThat(specs).map(SourceSpec::scope).containsExactly("", "policies/prod/", "", "example/");
        assertThat(specs.get(1).webhook().orElseThrow().secret().reveal()).isEqualTo("from a variable");
        assertThat(specs.get(1).onDelete()).isEqualTo(SourceSpec.OnDelete.RETIRE);
        assertThat(login(specs.get(1))).isEqualTo("x-access-token:from a file at refs/tags/v1");
        assertThat(login(specs.get(3))).isEqualTo("ci:pass at refs/heads/next");
        folder.file("token", "replaced");
        assertThat(login(specs.get(1))).contains("replaced");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            brnch: main                             | sources[0].brnch is not a known key; the keys here are url,
            token: s3cret                           | sources[0].token is a secret, so write {env: VARIABLE}
            token: {env: UNSET}                     | sources[0].token.env names the variable UNSET, which is not set
            token: {file: none}                     | sources[0].token.file is of no use:
            token: {evn: A}                         | sources[0].token.evn is not a known key
            branch:                                 | sources[0].branch has no value
            tag: 1.10                               | sources[0].tag must be a string
            branch: a..b                            | sources[0].branch must be a name that Git allows
            folder: ../up                           | sources[0].folder must be a folder inside the source
            onDelete: drop                          | sources[0].onDelete must be one of [keep, retire]
            webhook: {provider: gitea}              | sources[0].webhook needs secret
            ssh: {}                                 | sources[0].ssh applies only to an SSH URL
            repository: _opa                        | sources[0].repository needs 1 to 200 characters
            url: https://git.example/again.git      | this key is already in the mapping
            """)
    void aMistakeIsRefusedWithItsPlace(String line, String message) {
        configure("sources:\n  - url: https://git.example/rules.git\n    " + line + "\n");

        assertThatThrownBy(this::read)
                .isInstanceOf(SettingException.class)
                .hasMessageContaining("regolith.yaml:3: " + message)
                .hasMessageNotContaining("s3cret");
    }

    @Test
    void twoSourcesCannotShareARepository() {
        configure("sources: [{url: 'file:///b/other', repository: rules}]");

        assertThatThrownBy(() -> read("file:///a/rules.git"))
                .hasMessageContaining("would both be the repository rules");
    }

    private static String login(SourceSpec spec) {
        var git = (Address.Git) spec.address();
        var token = (Credentials.Token) git.credentials();
        return token.user() + ":" + token.token().reveal() + " at " + git.ref().orElseThrow();
    }

    private void configure(String yaml) {
        folder.file("regolith.yaml", yaml);
        variables.put("REGOLITH_CONFIG", folder.root().resolve("regolith.yaml").toString());
    }

    private List<SourceSpec> read(String... arguments) {
        return OperatorSources.read(List.of(arguments), new Settings(variables), XfscRepository.SERVICE);
    }
}
