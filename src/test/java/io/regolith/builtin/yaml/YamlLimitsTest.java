package io.regolith.builtin.yaml;

import static io.regolith.testing.Calls.answer;
import static io.regolith.testing.Calls.numbered;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Hostile YAML hits a limit, and YAML that is merely large is read. */
class YamlLimitsTest {
    @Test
    void anAliasBombEndsTheDecision() {
        String lists = "a0: &a0 x\n" + numbered(40, "a<n+1>: &a<n+1> [*a<n>, *a<n>, *a<n>]\n");
        String merges = "a0: &a0 {}\n" + numbered(40, "a<n+1>: &a<n+1> {<<: [*a<n>, *a<n>]}\n");
        String text = "- &a " + "x".repeat(1 << 20) + "\n- *a".repeat(100);

        assertThat(answer("yaml.unmarshal", lists)).isEqualTo("eval_limit_exceeded");
        assertThat(answer("yaml.is_valid", merges)).isEqualTo("eval_limit_exceeded");
        assertThat(answer("yaml.unmarshal", text)).isEqualTo("eval_memory_exceeded");
    }

    @Test
    void nestingIsBoundedHoweverItIsWritten() {
        String aliased =
                "- &a " + "[".repeat(300) + "]".repeat(300) + "\n- " + "[".repeat(300) + "*a" + "]".repeat(300);

        assertThat(answer("yaml.is_valid", "[".repeat(100_000))).isEqualTo("eval_depth_exceeded");
        assertThat(answer("yaml.is_valid", "- ? ".repeat(100_000))).isEqualTo("eval_depth_exceeded");
        assertThat(answer("yaml.is_valid", aliased)).isEqualTo("eval_depth_exceeded");
    }

    @Test
    void largeDocumentsNeedNeitherStackNorQuadraticTime() {
        assertThat(answer("yaml.is_valid", numbered(100_000, "k<n>: 1\n"))).isEqualTo("true");
        assertThat(answer("yaml.is_valid", "1".repeat(1 << 20))).isEqualTo("true");
        assertThat(answer("yaml.is_valid", "# c\n\n".repeat(100_000) + "a\n".repeat(100_000)))
                .isEqualTo("true");
        assertThat(answer("yaml.marshal", "1" + ":1".repeat(100_000))).startsWith("\"\\\"1:1");
    }
}
