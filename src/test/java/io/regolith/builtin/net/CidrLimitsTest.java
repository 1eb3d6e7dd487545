package io.regolith.builtin.net;

import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.builtin.Limits;
import io.regolith.testing.Answers;
import io.regolith.testing.Engine;
import java.util.List;
import org.junit.jupiter.api.Test;

class CidrLimitsTest {
    @Test
    void aResultThatCannotFitEndsTheDecision() {
        List<String> expressions = List.of(
                "net.cidr_expand(\"10.0.0.0/8\")",
                "net.cidr_expand(\"fd00::/64\")",
                "net.cidr_expand(\"::/0\")",
                "net.cidr_contains_matches([\"0.0.0.0/0\" | numbers.range(1, 5000)[_]], net.cidr_expand(\"10.0.0.0/20\"))");

        assertThat(Engine.STANDARD.evaluateAll(expressions, Limits.DEFAULT))
                .extracting(Answers::of)
                .containsOnly("eval_memory_exceeded");
    }
}
