package io.regolith.builtin.number;

import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.builtin.Limits;
import io.regolith.testing.Answers;
import io.regolith.testing.Engine;
import java.util.List;
import org.junit.jupiter.api.Test;

/** OPA reads these numbers but cannot write them, so it cannot supply the expected text. */
class ConversionsTest {
    @Test
    void respellsNumbersThatAreNotJson() {
        String expression = """
                [to_number(text) | some text in ["+5", "007", "-.50", "5.", "00.e2", "1_0", "0x1.8p1"]]""";

        assertThat(Engine.STANDARD.evaluateAll(List.of(expression), Limits.DEFAULT))
                .map(Answers::of)
                .containsExactly("[5,7,-0.50,5,0e2,10,3]");
    }
}
