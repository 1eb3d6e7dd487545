package io.regolith.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.builtin.Limits;
import io.regolith.compile.CompileException;
import io.regolith.testing.Differential;
import io.regolith.testing.Engine;
import io.regolith.testing.Interpreter;
import io.regolith.testing.Question;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Random programs with comprehensions, negation, {@code every}, {@code with}, {@code else} and partial rules. */
class ProgramPropertyTest {
    private static final int PROGRAMS = 20;
    private static final int INPUTS = 4;

    @Test
    void generatedProgramsAgreeWithOpa() {
        Differential.inRounds(random -> Stream.generate(() -> differences(random))
                .limit(PROGRAMS)
                .flatMap(List::stream)
                .toList());
    }

    private static List<String> differences(Random random) {
        var generator = new ProgramGenerator(random, "t");
        var scene =
                new Question(generator.modules(), "t/main/result", null, "{\"t\": " + generator.data() + "}", false);
        Program program;
        try {
            program = Engine.STANDARD.link(scene.modules());
        } catch (CompileException refused) {
            // Now and then the type checker sees that a generated lookup cannot succeed.
            assertThat(refused.diagnostics())
                    .as("%s", scene)
                    .allMatch(error -> error.code().equals("rego_type_error"));
            return differences(random);
        }
        List<Question> questions = Stream.generate(
                        () -> random.nextInt(4) == 0 ? scene : scene.withInput(ProgramGenerator.document(random, 2)))
                .limit(INPUTS)
                .toList();
        return Differential.differences(
                        questions.stream().map(Question::toString).toList(),
                        questions.stream()
                                .map(question -> Engine.evaluate(program, question, Limits.DEFAULT))
                                .toList(),
                        questions.stream().map(Interpreter::answer).toList())
                .stream()
                .limit(1)
                .toList();
    }
}
