package io.regolith.source;

import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.settings.Settings;
import io.regolith.testing.service.PolicyFolder;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApiSourceRulesTest {
    @ParameterizedTest
    @CsvSource({
        "https://git.example/rules.git, true",
        "https://10.0.0.1/rules.git, false",
        "http://[::1]/rules.git, false",
        "http://localhost/rules.git, false",
        "git://git.example/rules.git, false",
        "git@git.example:rules.git, false",
        "file:///, false"
    })
    void byDefaultOnlyPublicHostsAreAllowedAndNeverTheServicesOwnSshKeys(String url, boolean allowed) {
        var rules = new ApiSourceRules(new Settings(Map.of()));

        assertThat(rules.objectionTo(Address.Git.parse(url)).isEmpty()).isEqualTo(allowed);
    }

    @ParameterizedTest
    @CsvSource({"open/a, true", "open/../closed, false", "open/link, false", "opener, false", "open/missing, false"})
    void aLocalSourceMustReallyLieInsideARoot(String name, boolean allowed) {
        Path top = PolicyFolder.named("top")
                .file("open/a/x", "")
                .file("opener/x", "")
                .file("closed/x", "")
                .symbolicLink("open/link", "../closed")
                .root();
        var rules = new ApiSourceRules(new Settings(Map.of("REGOLITH_API_SOURCES_LOCAL_ROOTS", top + "/open")));

        assertThat(rules.objectionTo(new Address.Folder(top.resolve(name))).isEmpty())
                .isEqualTo(allowed);
        assertThat(rules.objectionTo(Address.Git.parse("file://" + top + "/" + name))
                        .isEmpty())
                .isEqualTo(allowed);
    }
}
