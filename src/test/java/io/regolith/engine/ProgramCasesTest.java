package io.regolith.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.regolith.builtin.Limits;
import io.regolith.testing.Answers;
import io.regolith.testing.CaseFiles;
import io.regolith.testing.Engine;
import io.regolith.testing.Interpreter;
import io.regolith.testing.Question;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs {@code cases/programs}. A case is {@code === title}, a module, and more modules after {@code --- name}. Then
 * {@code data}, {@code path} (at first {@code t/p}) and {@code strict} lines set the scene for the lines
 * {@code [input JSON] => answer}. Both {@code opa eval} and Regolith must give each answer.
 */
class ProgramCasesTest {
    private static final Pattern SCRIPT_START =
            Pattern.compile("^(?:data [{]|path\\b|strict$|input .*=>|=>)", Pattern.MULTILINE);

    @TestFactory
    List<DynamicTest> agreeWithOpa() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (Path file : CaseFiles.in("programs")) {
            Pattern.compile("^=== ", Pattern.MULTILINE)
                    .splitAsStream(Files.readString(file))
                    .skip(1)
                    .forEach(text -> {
                        String[] titleAndRest = text.split("\n", 2);
                        tests.add(dynamicTest(titleAndRest[0], () -> run(titleAndRest[1])));
                    });
        }
        return tests;
    }

    private static void run(String text) {
        int scriptStart =
                SCRIPT_START.matcher(text).results().findFirst().orElseThrow().start();
        var scene = new Question(modules(text.substring(0, scriptStart)), "t/p", null, "{}", false);
        Program program = Engine.STANDARD.load(scene);
        for (String line : text.substring(scriptStart).strip().lines().toList()) {
            String[] wordAndRest = (line + " ").split(" ", 2);
            String rest = wordAndRest[1].strip();
            switch (wordAndRest[0]) {
                case "data" -> scene = scene.withData(rest);
                case "path" -> scene = scene.at(rest);
                case "strict" -> scene = new Question(scene.modules(), scene.path(), null, scene.data(), true);
                case "input" -> check(program, scene.withInput(rest.split(" => ", 2)[0]), line);
                default -> check(program, scene, line);
            }
        }
    }

    private static Map<String, String> modules(String text) {
        return Pattern.compile("^--- ", Pattern.MULTILINE)
                .splitAsStream("policy.rego\n" + text)
                .map(module -> module.split("\n", 2))
                .collect(Collectors.toMap(module -> module[0], module -> module[1]));
    }

    private static void check(Program program, Question question, String line) {
        String wanted = Answers.written(line.split("=> ", 2)[1]);
        Outcome ours = Engine.evaluate(program, question, Limits.DEFAULT);
        assertThat(Interpreter.answer(question)).as("opa eval on %s", line).isEqualTo(wanted);
        assertThat(Answers.of(ours)).as("%s on %s", ours, line).isEqualTo(wanted);
    }
}
