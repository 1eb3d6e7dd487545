package io.regolith.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.regolith.engine.Outcome;
import io.regolith.testing.Answers;
import io.regolith.testing.CaseFiles;
import io.regolith.testing.Engine;
import io.regolith.testing.Interpreter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs {@code cases/builtins}, where each line is {@code expression => answer}. Evaluation is strict, and both
 * {@code opa eval} and Regolith must give the answer.
 */
class BuiltinCasesTest {
    private static final String ARROW = " => ";

    @TestFactory
    List<DynamicNode> agreeWithOpa() throws IOException {
        List<DynamicNode> families = new ArrayList<>();
        for (Path file : CaseFiles.in("builtins")) {
            families.add(dynamicContainer(file.getFileName().toString(), family(file)));
        }
        return families;
    }

    private static Stream<DynamicTest> family(Path file) throws IOException {
        List<String> lines = Files.readAllLines(file).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .toList();
        List<String> expressions = lines.stream()
                .map(line -> line.substring(0, line.indexOf(ARROW)))
                .toList();
        List<String> theirs = Interpreter.answerAll(expressions);
        List<Outcome> ours = Engine.STANDARD.evaluateAll(expressions, Limits.DEFAULT);
        return IntStream.range(0, lines.size())
                .mapToObj(i -> dynamicTest(expressions.get(i), () -> {
                    String wanted = Answers.written(lines.get(i)
                            .substring(expressions.get(i).length() + ARROW.length())
                            .strip());
                    assertThat(theirs.get(i)).as("opa eval's answer").isEqualTo(wanted);
                    assertThat(Answers.of(ours.get(i)))
                            .as("Regolith's answer, %s", ours.get(i))
                            .isEqualTo(wanted);
                }));
    }
}
