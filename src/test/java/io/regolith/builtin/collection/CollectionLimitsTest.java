package io.regolith.builtin.collection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regolith.builtin.Builtin;
import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.Evaluation;
import io.regolith.builtin.EvaluationException;
import io.regolith.builtin.Limits;
import io.regolith.builtin.library.StandardLibrary;
import io.regolith.testing.Answers;
import io.regolith.testing.Engine;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Results that outgrow their operands hit a limit, and operands that are merely large are answered. */
class CollectionLimitsTest {
    private static final Limits SMALL = new Limits(Duration.ofMinutes(1), 4 << 20, 64);

    @Test
    void explosiveResultsHitALimit() {
        List<String> expressions = List.of(
                "graph.reachable_paths({v: numbers.range(1, 20) | some v in numbers.range(1, 20)}, [1])",
                """
                json.patch({}, [{"op": "copy", "from": "", "path": [k]} | some k in numbers.range(1, 60)])""",
                """
                json.patch({"a": 1}, [op | some _ in numbers.range(1, 100); some op in [\
                {"op": "add", "path": "b", "value": {}}, \
                {"op": "move", "from": "a", "path": "b/a"}, \
                {"op": "move", "from": "b", "path": "a"}]])""",
                """
                json.filter({}, [concat("", ["a/a/a/a/a/a/a/a/a/a/" | some _ in numbers.range(1, 5000)])])""");

        assertThat(Engine.STANDARD.evaluateAll(expressions, SMALL))
                .map(Answers::of)
                .containsExactly(
                        ErrorCode.MEMORY.code(),
                        ErrorCode.MEMORY.code(),
                        ErrorCode.DEPTH.code(),
                        ErrorCode.MEMORY.code());
    }

    @Test
    void longOperandsNeedNeitherStackNorQuadraticTime() {
        List<String> expressions = List.of(
                "[count(p) | some p in graph.reachable_paths({v: [v + 1] | some v in numbers.range(1, 50000)}, [1])]",
                "count(object.union_n([{k: k} | some k in numbers.range(1, 50000)]))",
                "object.subset([0 | some _ in numbers.range(1, 200000)], array.concat([0 | some _ in numbers.range(1, 100000)], [1]))");

        assertThat(Engine.STANDARD.evaluateAll(expressions, Limits.DEFAULT))
                .map(Answers::of)
                .containsExactly("[50000]", "50000", "false");
    }

    @Test
    void aPatchThatLeavesNoDocumentEndsTheDecision() {
        Builtin patch = StandardLibrary.registry().find("json.patch").orElseThrow();
        RegoValue removeRoot = Answers.json("[{\"op\": \"remove\", \"path\": \"\"}]");

        assertThatThrownBy(() -> Evaluation.builder(SMALL).build().call(patch, RegoObject.EMPTY, removeRoot))
                .isInstanceOf(EvaluationException.class)
                .hasMessageContaining("removes the whole document");
    }
}
