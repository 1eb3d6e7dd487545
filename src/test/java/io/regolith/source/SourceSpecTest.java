package io.regolith.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regolith.testing.service.Scratch;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourceSpecTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "https://git.example/org/rules.git",
                "https://git.example/org/rules/",
                "https://git.example/org/rules.git/",
                "git@git.example:org/rules.git",
                "file:///srv/rules/.git",
                "/not/mounted/yet/rules.git"
            })
    void theLastSegmentNamesTheRepository(String url) {
        assertThat(parse(url))
                .isInstanceOf(SourceSpec.Git.class)
                .extracting(SourceSpec::repository)
                .isEqualTo("rules");
    }

    @Test
    void twoSourcesCannotShareARepository() {
        assertThatThrownBy(() -> SourceSpec.parseAll(List.of("file:///a/rules.git", "file:///b/rules")))
                .hasMessageContaining("would both be the repository rules");
    }

    @ParameterizedTest
    @ValueSource(strings = {"file:///srv/_opa.git", "https://git.example/"})
    void aReservedOrEmptyNameIsRefused(String url) {
        assertThatThrownBy(() -> parse(url)).hasMessageContaining("names its repository");
    }

    @Test
    void credentialsInAUrlReachNoMessage(@TempDir Path clones) {
        var spec = (SourceSpec.Git) parse("http://t0ken:s3cret@127.0.0.1:" + Scratch.freePort() + "/rules.git");
        try (var source = new GitSource(spec, clones, Duration.ofSeconds(5))) {
            assertThatThrownBy(source::fetch)
                    .isInstanceOf(SourceException.class)
                    .hasMessageContaining("/rules.git")
                    .hasMessageNotContainingAny("t0ken", "s3cret");
        }
    }

    private static SourceSpec parse(String location) {
        return SourceSpec.parseAll(List.of(location)).getFirst();
    }
}
