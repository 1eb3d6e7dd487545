package io.regolith.catalog;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regolith.compile.CompileException;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReleaseFileTest {
    @Test
    void readsEachForm() throws CompileException {
        assertThat(read("# Nothing yet.\n")).isEqualTo(ReleaseRules.NONE);
        assertThat(read("Hold: Always\r\n")).isEqualTo(ReleaseRules.ALWAYS);
        assertThat(read("hold:\n  changedAbove: 0.05\nshadow: {sample: 1}"))
                .isEqualTo(new ReleaseRules(false, OptionalDouble.of(0.05), 1));
        assertThat(ReleaseFile.read(
                        new PolicyFiles(Map.of("release.yml", Content.of("hold: always".getBytes(UTF_16))))))
                .isEqualTo(ReleaseRules.ALWAYS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "hlod: always",
                "hold: allways",
                "hold:",
                "hold: true",
                "hold: 0.05",
                "hold: {changedabov: 0.05}",
                "hold: {changedAbove: 5}",
                "hold: {changedAbove: 5%}",
                "hold: {changedAbove: 0.1, unless: 1}",
                "shadow: {sample: -1}",
                "hold: always",
                "1: 2"
            })
    void aSlipIsAFaultWithItsRow(String line) {
        assertThatThrownBy(() -> read((line.equals("hold: always") ? line : "# The gate.") + "\n" + line))
                .hasMessageStartingWith("release.yaml:2:")
                .hasMessageContaining("invalid_release_file");
    }

    @Test
    void theStricterOfTwoApplies() throws CompileException {
        ReleaseRules strict = read("hold: {changedAbove: 0.01}");

        assertThat(read("hold: {changedAbove: 0.5}").strictestWith(strict)).isEqualTo(strict);
        assertThat(ReleaseRules.NONE.strictestWith(strict)).isEqualTo(strict);
        assertThat(strict.strictestWith(ReleaseRules.ALWAYS).holdsAlways()).isTrue();
    }

    private static ReleaseRules read(String yaml) throws CompileException {
        return ReleaseFile.read(new PolicyFiles(Map.of("release.yaml", Content.of(yaml))));
    }
}
