package io.regolith.builtin.number;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regolith.builtin.Budget;
import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.Evaluation;
import io.regolith.builtin.EvaluationException;
import io.regolith.builtin.Limits;
import io.regolith.testing.Answers;
import io.regolith.testing.Engine;
import io.regolith.value.RegoNumber;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A number that is short to write and huge to hold ends the decision, and never passes for undefined. */
class NumberLimitsTest {
    private static final String HUGE = "json.unmarshal(\"1e30000\")";

    @Test
    void hugeNumbersHitTheDigitLimit() {
        assertAllFail(
                ErrorCode.LIMIT,
                "bits.lsh(1, 1000000000000)",
                "product([%1$s, %1$s, %1$s, %1$s])".formatted(HUGE),
                "product([%1$s, %1$s, %1$s, %1$s, 0.5])".formatted(HUGE),
                "bits.lsh(1, 300000) * bits.lsh(1, 300000)",
                "units.parse(\"1e999999\")",
                "to_number(\"1e-999999999\")",
                "units.parse_bytes(\"1e-999999\")",
                "to_number(\"0x1p-99999999\")");
    }

    @Test
    void hugeRangesHitTheMemoryLimit() {
        assertAllFail(
                ErrorCode.MEMORY,
                "numbers.range(1, 1000000000)",
                "numbers.range(0, 1e30)",
                "numbers.range_step(0, %s, 1e29996)".formatted(HUGE));
    }

    @Test
    void hugeExponentsAreRefusedBeforeTheyAreExpanded() {
        for (String text : List.of("1e999999999999", "1e-999999999999", "7".repeat(1_000_000))) {
            Budget budget = Evaluation.builder(Limits.DEFAULT).build().budget();
            assertThatThrownBy(() -> Numbers.rounded(RegoNumber.parse(text), budget))
                    .isInstanceOfSatisfying(
                            EvaluationException.class,
                            refused -> assertThat(refused.code()).isEqualTo(ErrorCode.LIMIT));
        }
    }

    private static void assertAllFail(ErrorCode code, String... expressions) {
        assertThat(Engine.STANDARD.evaluateAll(List.of(expressions), Limits.DEFAULT))
                .map(Answers::of)
                .containsOnly(code.code());
    }
}
