package io.regolith.builtin.runtime;

import static io.regolith.testing.Differential.literal;
import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.builtin.Evaluation;
import io.regolith.builtin.Limits;
import io.regolith.engine.Program;
import io.regolith.testing.Answers;
import io.regolith.testing.Differential;
import io.regolith.testing.Engine;
import io.regolith.testing.Hosts;
import io.regolith.testing.Interpreter;
import io.regolith.testing.Question;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class RuntimeFunctionsTest {
    private static final Engine ENGINE = new Engine(Hosts.registry(Hosts.HTTP));

    @Test
    void agreeWithOpa() {
        List<String> expressions = List.of(
                "object.remove(opa.runtime(), [`env`, `commit`])",
                parse(
                        "# METADATA\n# title: t\npackage a\nimport data.b # c\np contains 1.50 if { every x in [\"<é\"] { x } }\n"),
                parse("# METADATA\n# not: [yaml\npackage a\n"),
                parse("package a\np { true }"),
                parse(""),
                "rego.parse_module(`a`, hex.decode(`7061636b61676520612023ff`))",
                "rego.parse_module(untyped(1), `package a`)");

        assertThat(Differential.differences(
                        expressions,
                        ENGINE.evaluateAll(expressions, Limits.DEFAULT),
                        Interpreter.answerAll(expressions)))
                .isEmpty();
    }

    @Test
    void theCompilerFillsInTheMetadata() {
        Question question = Question.of("""
                # METADATA
                # description: The package
                package a

                # METADATA
                # title: The rule
                # custom: {severity: 3}
                own := rego.metadata.rule()

                bare := [rego.metadata.rule() | true]

                chain := rego.metadata.chain() if true
                """, "a");

        assertThat(Answers.of(ENGINE.evaluate(question)))
                .contains("The rule", "The package")
                .isEqualTo(Interpreter.answer(question));
    }

    @Test
    void showsOnlyTheListedVariables() {
        assertThat(ENGINE.evaluateAll(List.of("opa.runtime().env"), Limits.DEFAULT))
                .map(Answers::of)
                .containsExactly("{\"REGION\":\"north\"}");
    }

    @Test
    void parsingBlocksButIsNoIo() {
        Question question =
                Question.of("package a\np := rego.parse_module(`b`, `package b`).package.path[1].value", "a/p");
        Program program = ENGINE.load(question);

        assertThat(program.mayBlock()).isTrue();
        assertThat(program.performsIo()).isFalse();
        assertThat(Answers.of(Engine.evaluate(
                        program, question, Evaluation.builder(Limits.DEFAULT).build())))
                .isEqualTo("\"b\"");
    }

    @Test
    void parsingIsBounded() {
        assertThat(ENGINE.evaluateAll(List.of(parse("package a\n#" + "x".repeat(600_000))), Limits.DEFAULT))
                .map(Answers::of)
                .containsExactly("eval_limit_exceeded");
        assertThat(ENGINE.evaluateAll(List.of(parse("package a")), Limits.DEFAULT.withDeadline(Duration.ofMillis(1))))
                .map(Answers::of)
                .containsExactly("eval_deadline_exceeded");
    }

    private static String parse(String module) {
        return "rego.parse_module(`../dir/a b.rego`, " + literal(module) + ")";
    }
}
