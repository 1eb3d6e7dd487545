package io.regolith.engine;

import static io.regolith.testing.Differential.pick;

import io.regolith.builtin.Limits;
import io.regolith.builtin.Registry;
import io.regolith.builtin.library.StandardLibrary;
import io.regolith.compile.CompileException;
import io.regolith.compile.PolicyCompiler;
import io.regolith.engine.runtime.BodyIndex;
import io.regolith.testing.Differential;
import io.regolith.testing.Engine;
import io.regolith.testing.Interpreter;
import io.regolith.testing.Question;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Random rules with many bodies, evaluated strictly with the index and without it. */
class RuleSetPropertyTest {
    private static final Registry FUNCTIONS = StandardLibrary.registry();
    private static final PolicyCompiler COMPILER = new PolicyCompiler(Engine.OPA, FUNCTIONS);
    private static final int RULE_SETS = 8;
    private static final int INPUTS = 6;

    @Test
    void theIndexChangesNoAnswer() {
        Differential.inRounds(random -> Stream.generate(() -> differences(random))
                .limit(RULE_SETS)
                .flatMap(List::stream)
                .toList());
    }

    private static List<String> differences(Random random) {
        var scene = new Question(Map.of("policy.rego", ruleSet(random)), "t/p", null, "{\"mode\": 1}", true);
        List<Question> questions = Stream.generate(() -> scene.withInput(input(random)))
                .limit(INPUTS)
                .toList();
        List<String> theirs = questions.stream().map(Interpreter::answer).toList();
        return withAndWithoutIndex(scene).stream()
                .flatMap(program -> Differential.differences(
                        questions.stream().map(Question::toString).toList(),
                        questions.stream()
                                .map(question -> Engine.evaluate(program, question, Limits.DEFAULT))
                                .toList(),
                        theirs)
                        .stream())
                .toList();
    }

    private static List<Program> withAndWithoutIndex(Question scene) {
        try {
            byte[] wasm = COMPILER.compile(scene.modules());
            return List.of(
                    Program.link(wasm, FUNCTIONS),
                    Program.link(wasm, FUNCTIONS, EngineMode.COMPILED, BodyIndex.All::new));
        } catch (CompileException refused) {
            throw new AssertionError(scene.toString(), refused);
        }
    }

    private static String ruleSet(Random random) {
        boolean isSet = random.nextInt(4) == 0;
        int values = random.nextInt(1, 4);
        Supplier<String> value = () -> Integer.toString(random.nextInt(values));
        Supplier<String> definition = () -> isSet
                ? "p contains %s if { %s }".formatted(value.get(), body(random))
                : "p := %s if { %s }".formatted(value.get(), body(random));
        Supplier<String> chain = () -> "p := %s if { %s } else := %s if { %s }"
                .formatted(value.get(), body(random), value.get(), body(random));
        return Stream.generate(() -> !isSet && random.nextInt(8) == 0 ? chain.get() : definition.get())
                .limit(random.nextInt(5, 30))
                .collect(Collectors.joining(
                        "\n", !isSet && random.nextBoolean() ? "package t\ndefault p := -1\n" : "package t\n", "\n"));
    }

    /** The division fails for some inputs, which shows whether the body ran. */
    private static String body(Random random) {
        List<String> keys = new ArrayList<>(List.of("input.a", "input.b", "input.c.d", "data.mode"));
        Collections.shuffle(keys, random);
        List<String> tests = keys.stream()
                .limit(random.nextInt(1, 4))
                .map(key -> random.nextInt(6) == 0 ? pick(random, key, key + " != 1") : key + " == " + scalar(random))
                .collect(Collectors.toCollection(ArrayList::new));
        if (random.nextInt(5) == 0) {
            tests.add(random.nextInt(tests.size() + 1), "1 / input.divisor");
        }
        return String.join("; ", tests);
    }

    private static String input(Random random) {
        return "{\"a\": %s, \"%s\": %s, \"c\": {\"d\": %s}, \"divisor\": %d}"
                .formatted(
                        scalar(random),
                        pick(random, "b", "b", "other"),
                        scalar(random),
                        pick(random, scalar(random), "[1]"),
                        random.nextInt(2));
    }

    private static String scalar(Random random) {
        return pick(random, "\"x\"", "\"y\"", "1", "1.0", "false", "null");
    }
}
