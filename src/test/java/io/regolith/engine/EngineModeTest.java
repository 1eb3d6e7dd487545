package io.regolith.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.builtin.Builtin;
import io.regolith.builtin.Limits;
import io.regolith.builtin.Registry;
import io.regolith.builtin.library.StandardLibrary;
import io.regolith.compile.CompileException;
import io.regolith.compile.PolicyCompiler;
import io.regolith.testing.Answers;
import io.regolith.testing.Differential;
import io.regolith.testing.Engine;
import io.regolith.testing.Question;
import io.regolith.value.RegoBoolean;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The interpreted mode against the compiled one, which the other tests hold to OPA. */
class EngineModeTest {
    private static final Builtin IS_INTERPRETED = Builtin.of(
                    "is_interpreted",
                    0,
                    _ -> RegoBoolean.of(StackWalker.getInstance()
                            .walk(frames -> frames.anyMatch(
                                    frame -> frame.getClassName().endsWith(".InterpreterMachine")))))
            .declaredAs(Builtin.Type.BOOLEAN);
    private static final Registry FUNCTIONS = StandardLibrary.registry().with(List.of(IS_INTERPRETED));
    private static final PolicyCompiler COMPILER = new PolicyCompiler(Engine.OPA, FUNCTIONS);
    private static final Limits SMALL = new Limits(Duration.ofSeconds(30), 1 << 20, 4);
    private static final int PROGRAMS = 6;
    private static final int INPUTS = 20;

    @Test
    void eachModeRunsWhereItSays() throws CompileException {
        var question = Question.of("package t\np := is_interpreted()", "t/p");
        byte[] wasm = COMPILER.compile(question.modules());

        assertThat(answer(Program.link(wasm, FUNCTIONS, EngineMode.INTERPRETED), question, SMALL))
                .isEqualTo("true");
        assertThat(answer(Program.link(wasm, FUNCTIONS), question, SMALL)).isEqualTo("false");
    }

    @Test
    void generatedProgramsGiveTheSameAnswers() {
        Differential.inRounds(random -> Stream.generate(() -> differences(random))
                .limit(PROGRAMS)
                .flatMap(List::stream)
                .toList());
    }

    @Test
    void theInterpreterKeepsToEveryLimit() throws CompileException {
        var question = Question.of("""
                package t
                range := numbers.range(1, input)
                slow := count({1 | some a in range; some b in range; some c in range; a + b + c > 0})
                large := count([[a, b] | some a in range; some b in range])
                deep := [[[[[input]]]]]
                """, "t/slow").withInput("2000");
        Program program = Program.link(COMPILER.compile(question.modules()), FUNCTIONS, EngineMode.INTERPRETED);

        assertThat(answer(program, question, SMALL.withDeadline(Duration.ofMillis(50))))
                .isEqualTo("eval_deadline_exceeded");
        assertThat(answer(program, question.at("t/large"), SMALL)).isEqualTo("eval_memory_exceeded");
        assertThat(answer(program, question.at("t/deep"), SMALL)).isEqualTo("eval_depth_exceeded");
        assertThat(answer(program, question.withInput("2"), SMALL)).isEqualTo("1");
    }

    private static List<String> differences(Random random) {
        var generator = new ProgramGenerator(random, "t");
        var scene =
                new Question(generator.modules(), "t/main/result", null, "{\"t\": " + generator.data() + "}", false);
        try {
            byte[] wasm = COMPILER.compile(scene.modules());
            Program compiled = Program.link(wasm, FUNCTIONS, EngineMode.COMPILED);
            Program interpreted = Program.link(wasm, FUNCTIONS, EngineMode.INTERPRETED);
            return Stream.generate(() -> scene.withInput(ProgramGenerator.document(random, 2)))
                    .limit(INPUTS)
                    .filter(question -> !Engine.evaluate(interpreted, question, Limits.DEFAULT)
                            .equals(Engine.evaluate(compiled, question, Limits.DEFAULT)))
                    .map(Question::toString)
                    .toList();
        } catch (CompileException refused) {
            // Now and then the type checker sees that a generated lookup cannot succeed.
            assertThat(refused.diagnostics()).allMatch(error -> error.code().equals("rego_type_error"));
            return differences(random);
        }
    }

    private static String answer(Program program, Question question, Limits limits) {
        return Answers.of(Engine.evaluate(program, question, limits));
    }
}
