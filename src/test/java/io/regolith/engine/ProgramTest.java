package io.regolith.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regolith.builtin.Builtin;
import io.regolith.builtin.Effect;
import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.Evaluation;
import io.regolith.builtin.Limits;
import io.regolith.builtin.Registry;
import io.regolith.builtin.library.StandardLibrary;
import io.regolith.compile.CompileException;
import io.regolith.compile.Location;
import io.regolith.compile.PolicyCompiler;
import io.regolith.testing.Answers;
import io.regolith.testing.Engine;
import io.regolith.testing.Question;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoText;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProgramTest {
    private static final Limits SMALL = new Limits(Duration.ofSeconds(30), 4 << 20, 16);

    @Test
    void aConflictNamesItsPlace() {
        var question =
                new Question(Map.of("shop/a b.rego", "package t\n\np := 1\n\np := 2\n"), "t/p", null, "{}", false);

        var failed = (Outcome.Failed) Engine.STANDARD.evaluate(question);

        assertThat(failed.code()).isEqualTo(ErrorCode.CONFLICT);
        assertThat(failed.location()).isEqualTo(new Location("shop/a b.rego", 5, 1));
    }

    @Test
    void aRunawayEndsAtTheDeadlineAndTheNextEvaluationIsUnharmed() {
        var question = Question.of("""
                package t
                range := numbers.range(1, input)
                p := count({1 | some a in range; some b in range; some c in range; a + b + c > 0})
                """, "t/p");
        Program program = Engine.STANDARD.load(question);

        assertThat(answer(program, question.withInput("5000"), SMALL.withDeadline(Duration.ofMillis(50))))
                .isEqualTo("eval_deadline_exceeded");
        assertThat(answer(program, question.withInput("2"), SMALL)).isEqualTo("1");
    }

    @Test
    void memoryThatIsKeptCountsAndMemoryThatIsDroppedDoesNot() {
        var question = Question.of("""
                package t
                range := numbers.range(1, 500)
                kept := count([[a, b] | some a in range; some b in range])
                dropped := count([a | some a in range; some b in range; [a, b][0] + b == 1000])
                """, "t/kept");
        Program program = Engine.STANDARD.load(question);

        assertThat(answer(program, question, SMALL)).isEqualTo("eval_memory_exceeded");
        assertThat(answer(program, question.at("t/dropped"), SMALL)).isEqualTo("1");
    }

    @Test
    void dataDoesNotCountAsMemory() {
        String rows = Stream.generate(() -> "\"" + "x".repeat(10_000) + "\"")
                .limit(1000)
                .collect(Collectors.joining(","));
        var question = Question.of("package t\np := count([row | some row in data.rows])", "t/p")
                .withData("{\"rows\": [" + rows + "]}");

        assertThat(answer(Engine.STANDARD.load(question), question, SMALL)).isEqualTo("1000");
    }

    @Test
    void aGroupIsChargedOnceForEachMember() {
        var question = Question.of("""
                package t
                groups[n % 2] contains n if some n in numbers.range(1, 5000)
                p := count(groups[0])
                """, "t/p");

        assertThat(answer(Engine.STANDARD.load(question), question, SMALL)).isEqualTo("2500");
    }

    @Test
    void copiesInsideResultsEndACollectionBeforeItIsComplete() {
        var question = Question.of("""
                package t
                conflicts_at_the_end(n) := n
                conflicts_at_the_end(100) := 0
                p := [json.unmarshal(input) | some n in numbers.range(1, 100); conflicts_at_the_end(n)]
                """, "t/p").withInput(RegoText.quote("[\"" + "x".repeat(100_000) + "\"]"));

        assertThat(answer(Engine.STANDARD.load(question), question, SMALL)).isEqualTo("eval_memory_exceeded");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "p if { every x in input.a { x[i] == 1 }; every y in input.b { y[i] == 2 } }",
                "p := z if { every x in input.a { v = x }; z := [v | v = input.b[_]] }",
                "p := x if [x, y] = [y, 1]"
            })
    void aVariableThatOpaWouldCompileAsBoundIsRefused(String rule) {
        assertThatThrownBy(() -> Engine.STANDARD.link(Map.of("a.rego", "package t\n" + rule)))
                .isInstanceOf(CompileException.class)
                .hasMessageContaining("data.t.p: a variable is used after");
    }

    @Test
    void aValueThatDoublesBySharingIsRefused() {
        var question = Question.of(chain(14, "[x, x, x, x, x, x, x, x]"), "t/p").withInput("1");

        assertThat(answer(Engine.STANDARD.load(question), question, SMALL)).isEqualTo("eval_memory_exceeded");
    }

    @Test
    void aValueThatNestsTooDeeplyIsRefused() {
        var question = Question.of(chain(16, "[x]"), "t/p");
        Program program = Engine.STANDARD.load(question);

        assertThat(answer(program, question.withInput("1"), SMALL)).isEqualTo("[".repeat(16) + "1" + "]".repeat(16));
        assertThat(answer(program, question.withInput("[]"), SMALL)).isEqualTo("eval_depth_exceeded");
    }

    @Test
    void aBodyTooBigForTheJvmStillRuns() {
        String elements =
                IntStream.range(0, 1500).mapToObj(i -> "f(input.a.b.c) > " + -i).collect(Collectors.joining("\n"));
        var question = Question.of("package t\nf(x) := x\nq if {\n" + elements + "\n}\np := [q, q]", "t/p");
        Program program = Engine.STANDARD.load(question);

        assertThat(answer(program, question.withInput("{\"a\": {\"b\": {\"c\": 1}}}"), SMALL))
                .isEqualTo("[true,true]");
        assertThat(answer(program, question.withInput("{\"a\": {\"b\": {\"c\": -1499}}}"), SMALL))
                .isEqualTo("undefined");
    }

    @Test
    void thousandsOfBodiesAreEachFound() {
        String rules = IntStream.range(0, 2000)
                .mapToObj(i -> "p := %d if input.key == \"k%d\"".formatted(i, i))
                .collect(Collectors.joining("\n"));
        var question = Question.of("package t\n" + rules, "t/p");
        Program program = Engine.STANDARD.load(question);

        assertThat(IntStream.range(0, 2000).parallel())
                .allMatch(i -> answer(program, question.withInput("{\"key\": \"k" + i + "\"}"), SMALL)
                        .equals(Integer.toString(i)));
    }

    @Test
    void dataMayNotCollideWithARule() {
        Program program = Engine.STANDARD.load(Question.of("package a.b\np := 1", ""));

        assertThat(program.checkData((RegoObject) Answers.json("{\"a\": {\"b\": {\"q\": 1}}}")))
                .isEmpty();
        assertThat(program.checkData((RegoObject) Answers.json("{\"a\": {\"b\": {\"p\": 1}}}")))
                .singleElement()
                .asString()
                .contains("data.a.b.p");
        assertThat(program.checkData((RegoObject) Answers.json("{\"a\": 1}")))
                .singleElement()
                .asString()
                .contains("data.a,");
    }

    @Test
    void aFunctionThatTheRegistryLacksIsRefusedOnLinking() throws CompileException {
        byte[] wasm = new PolicyCompiler(Engine.OPA, StandardLibrary.registry())
                .compile(Map.of("a.rego", "package t\np := abs(input)"));

        assertThatThrownBy(() -> Program.link(wasm, Registry.EMPTY))
                .isInstanceOf(CompileException.class)
                .hasMessageContaining("data.t.p: unknown function abs");
    }

    @Test
    void aDefaultThatOpaWouldDropIsRefused() {
        var modules = Map.of("a.rego", "package t\ndefault p.deny := true\np[k] := false if some k in input");

        assertThatThrownBy(() -> Engine.STANDARD.link(modules))
                .isInstanceOf(CompileException.class)
                .hasMessageContaining("data.t.p: a default beside");
    }

    @Test
    void anOutsideCallHappensOnceAndIsRecorded() {
        var calls = new AtomicInteger();
        Builtin next = Builtin.of("counter.next", 1, _ -> RegoNumber.of(calls.incrementAndGet()))
                .withEffect(Effect.IO)
                .declaredAs(Builtin.Type.NUMBER, Builtin.Type.STRING);
        var question = Question.of("package t\np := [counter.next(key) | some key in [\"a\", \"b\", \"a\"]]", "t/p");
        Program program = new Engine(StandardLibrary.registry().with(List.of(next))).load(question);
        Evaluation allowed = Evaluation.builder(SMALL).allowIo(true).build();

        assertThat(program.performsIo()).isTrue();
        assertThat(Answers.of(Engine.evaluate(
                        program, question, Evaluation.builder(SMALL).build())))
                .isEqualTo("eval_refused");
        assertThat(Answers.of(Engine.evaluate(program, question, allowed))).isEqualTo("[1,2,1]");
        assertThat(allowed.facts())
                .extracting(fact -> fact.operands() + " gave " + fact.result())
                .containsExactly("[\"a\"] gave 1", "[\"b\"] gave 2");
    }

    @Test
    void aReplayAnswersFromItsFactsAlone() {
        var question =
                Question.of("package t\np := rand.intn(input, 1000000)", "t/p").withInput("\"a\"");
        Program program = Engine.STANDARD.load(question);
        Evaluation first = Evaluation.builder(SMALL).build();
        Outcome original = Engine.evaluate(program, question, first);
        Evaluation.Builder replay = Evaluation.builder(SMALL).replaying(first.facts());

        assertThat(Engine.evaluate(program, question, replay.build())).isEqualTo(original);
        assertThat(Answers.of(Engine.evaluate(program, question.withInput("\"b\""), replay.build())))
                .isEqualTo("eval_fact_unrecorded");
    }

    @Test
    void anExplanationHasTheRulesThatRan() {
        Program program = Engine.STANDARD.load(
                Question.of("package t\nf(x) := x + 1\nq if f(1) > 2\ndefault p := 0\np := 1 if q\nunused := 1", ""));

        Explanation explanation = program.explain(
                List.of("t", "p"),
                null,
                RegoObject.EMPTY,
                Evaluation.builder(SMALL).build());

        assertThat(explanation.rules())
                .extracting(
                        rule -> "%s%s %s %s".formatted(rule.path(), rule.arguments(), rule.value(), rule.byDefault()))
                .containsExactly("[t, f][1] 2 false", "[t, q][] null false", "[t, p][] 0 true");
        assertThat(program.rules())
                .containsExactlyInAnyOrder(List.of("t", "p"), List.of("t", "q"), List.of("t", "unused"));
    }

    /** A policy whose {@code p} wraps the input this many times. */
    private static String chain(int length, String wrapper) {
        return "package t\nid(x) := x\nwrap(x) := id(" + wrapper + ")\np := " + "wrap(".repeat(length) + "input"
                + ")".repeat(length);
    }

    private static String answer(Program program, Question question, Limits limits) {
        return Answers.of(Engine.evaluate(program, question, limits));
    }
}
