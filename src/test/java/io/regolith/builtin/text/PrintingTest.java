package io.regolith.builtin.text;

import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.builtin.Evaluation;
import io.regolith.builtin.Limits;
import io.regolith.testing.Answers;
import io.regolith.testing.Engine;
import io.regolith.testing.Question;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PrintingTest {
    @Test
    void printsALineForEachCombinationOfValues() {
        assertThat(printed("internal.print([{\"a\"}, {1, \"b\"}, set(), {{\"k\": {1.50}}}, {1, \"b\"}])"))
                .containsExactly(
                        "a 1 <undefined> {\"k\": {1.50}} 1",
                        "a 1 <undefined> {\"k\": {1.50}} b",
                        "a b <undefined> {\"k\": {1.50}} 1",
                        "a b <undefined> {\"k\": {1.50}} b");
    }

    @Test
    void tracesAndEmptyLinesKeepTheirOrder() {
        assertThat(printed("trace(\"first\"); print(); print(1, input.missing)"))
                .containsExactly("first", "", "1 <undefined>");
    }

    private static List<String> printed(String body) {
        var modules = Map.of("p.rego", "package p\nallow if { " + body + " }");
        var question = new Question(modules, "p/allow", null, "{}", true);
        Evaluation evaluation = Evaluation.builder(Limits.DEFAULT).build();
        assertThat(Answers.of(Engine.evaluate(Engine.STANDARD.load(question), question, evaluation)))
                .isEqualTo("true");
        return evaluation.printed();
    }
}
