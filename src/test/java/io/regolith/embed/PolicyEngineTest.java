package io.regolith.embed;

import static io.regolith.builtin.Builtin.Type.ANY;
import static io.regolith.builtin.Builtin.Type.BOOLEAN;
import static io.regolith.builtin.Builtin.Type.STRING;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.Limits;
import io.regolith.compile.CompileException;
import io.regolith.compile.OpaException;
import io.regolith.engine.Outcome;
import io.regolith.testing.Answers;
import io.regolith.value.RegoBoolean;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PolicyEngineTest {
    private static final CustomFunction BLOCKED = blocked(call -> switch (call.string(1)) {
        case "unknown" -> null;
        case "outage" -> throw new IOException("the directory is down");
        default -> RegoBoolean.of(call.string(1).equals("mallory"));
    });
    private static final PolicyEngine ENGINE =
            PolicyEngine.builder().function(BLOCKED).build();

    private static CompiledPolicy compiled;

    @BeforeAll
    static void compile() throws CompileException {
        compiled = ENGINE.compile(Map.of("t.rego", """
                package t
                allow if not directory.blocked(input)
                blocked := directory.blocked(input)
                scaled := input * data.factor
                ratio := 1 / input
                now := time.now_ns() if print("asked by", input)
                """));
    }

    @Test
    void undefinedFalseAndFailedAreApart() throws CompileException {
        Policy policy = ENGINE.load(compiled);

        assertThat(policy.evaluate("t/blocked", Values.of("ada"))).isEqualTo(new Outcome.Defined(RegoBoolean.FALSE));
        assertThat(policy.evaluate("t/blocked", Values.of("unknown"))).isEqualTo(new Outcome.Undefined());
        assertThat(policy.evaluate("t/blocked", null)).isEqualTo(new Outcome.Undefined());
        assertThat(policy.evaluate("t/allow", Values.of("outage")))
                .isEqualTo(new Outcome.Failed(
                        ErrorCode.BUILTIN, "directory.blocked: java.io.IOException: the directory is down", null));
    }

    @Test
    void anOperandOfTheWrongTypeIsNoAllow() throws CompileException {
        assertThat(ENGINE.load(compiled).evaluate("t/allow", Values.of(List.of("mallory"))))
                .isEqualTo(new Outcome.Failed(
                        ErrorCode.TYPE, "directory.blocked: operand 1 must be string but got array", null));
    }

    @Test
    void anAnswerThatComesAfterTheDeadlineDoesNotCount() throws CompileException {
        PolicyEngine engine = PolicyEngine.builder()
                .limits(Limits.DEFAULT.withDeadline(Duration.ofMillis(20)))
                .function(blocked(call -> {
                    Thread.sleep(call.budget().remainingTime().plusMillis(1));
                    return RegoBoolean.FALSE;
                }))
                .build();

        assertThat(Answers.of(engine.load(compiled).evaluate("t/allow", Values.of("ada"))))
                .isEqualTo("eval_deadline_exceeded");
    }

    @Test
    void manyThreadsShareRulesWithDifferentData() throws Exception {
        Policy doubling = ENGINE.load(compiled, Values.of(Map.of("factor", 2)));
        List<Policy> policies = List.of(doubling, doubling.withData(Values.of(Map.of("factor", 3))));
        try (var threads = Executors.newFixedThreadPool(8)) {
            List<Future<Outcome>> outcomes = IntStream.range(0, 4000)
                    .mapToObj(n -> threads.submit(() -> policies.get(n % 2).evaluate("/t/scaled", Values.of(n))))
                    .toList();
            for (int n = 0; n < outcomes.size(); n++) {
                assertThat(outcomes.get(n).get()).isEqualTo(new Outcome.Defined(Values.of(n * (2 + n % 2))));
            }
        }
    }

    @Test
    void aSavedPolicyLoadsWithoutOpa(@TempDir Path folder) throws Exception {
        PolicyEngine engine = PolicyEngine.builder()
                .opa(folder.resolve("absent"))
                .function(BLOCKED)
                .build();
        Policy policy = engine.load(CompiledPolicy.read(new ByteArrayInputStream(compiled.toBytes())));

        assertThat(Answers.of(policy.evaluate("t/allow", Values.of("ada")))).isEqualTo("true");
        assertThatThrownBy(() -> engine.compile(Map.of("a.rego", "package a"))).isInstanceOf(OpaException.class);
    }

    @Test
    void loadingNamesAMissingFunctionAndDataThatHidesARule() {
        assertThatThrownBy(() -> PolicyEngine.builder().build().load(compiled))
                .isInstanceOf(CompileException.class)
                .hasMessageContaining("unknown function directory.blocked");
        assertThatThrownBy(() -> ENGINE.load(compiled, Values.of(Map.of("t", Map.of("allow", true)))))
                .isInstanceOf(CompileException.class)
                .hasMessageContaining("data.t.allow");
    }

    @Test
    void strictnessTheClockAndPrintAreTheProgramsChoice() throws CompileException {
        List<String> printed = new ArrayList<>();
        Policy policy = PolicyEngine.builder()
                .function(BLOCKED)
                .strictBuiltinErrors()
                .clock(Clock.fixed(Instant.ofEpochSecond(7), ZoneOffset.UTC))
                .onPrint(printed::add)
                .build()
                .load(compiled);

        assertThat(Answers.of(ENGINE.load(compiled).evaluate("t/ratio", Values.of(0))))
                .isEqualTo("undefined");
        assertThat(Answers.of(policy.evaluate("t/ratio", Values.of(0)))).isEqualTo("eval_builtin_error");
        assertThat(Answers.of(policy.evaluate("t/now", Values.of("ada")))).isEqualTo("7000000000");
        assertThat(printed).containsExactly("asked by ada");
    }

    @Test
    void theNetworkIsOnlyReachedThroughAFunctionOfTheProgram() throws CompileException {
        var modules = Map.of("t.rego", "package t\np := http.send({\"url\": input}).url");
        PolicyEngine engine = PolicyEngine.builder()
                .function(new CustomFunction("http.send", List.of(ANY), ANY, call -> call.object(1)))
                .build();

        assertThatThrownBy(() -> ENGINE.compile(modules))
                .hasMessageContaining("t.rego:2:6: rego_type_error: undefined function http.send");
        assertThat(Answers.of(engine.load(engine.compile(modules)).evaluate("t/p", Values.of("echoed"))))
                .isEqualTo("\"echoed\"");
    }

    @Test
    void filesAreReadAsTheyWereSaved(@TempDir Path folder) throws Exception {
        String module = "package t\r\np := \"é\"\r\n";
        Path wide = Files.writeString(folder.resolve("wide.rego"), module, UTF_16);
        Path legacy = Files.writeString(folder.resolve("legacy.rego"), module, ISO_8859_1);

        assertThat(ENGINE.load(ENGINE.compile(List.of(wide))).evaluate("t/p", null))
                .isEqualTo(new Outcome.Defined(Values.of("é")));
        assertThatThrownBy(() -> ENGINE.compile(List.of(legacy)))
                .hasMessageContaining("legacy.rego:2:1: invalid_encoding");
    }

    @Test
    void aCommentEndsWithItsLineHoweverThatWasSaved(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(folder.resolve("t.rego"), "package t\r# Nobody.\rdeny := true\r");

        assertThat(ENGINE.load(ENGINE.compile(List.of(file))).evaluate("t/deny", null))
                .isEqualTo(new Outcome.Defined(RegoBoolean.TRUE));
    }

    @Test
    void whatTheLinkerWouldRefuseFailsToCompile() {
        assertThatThrownBy(() -> ENGINE.compile(Map.of("t.rego", "package t\np := x if [x, y] = [y, 1]")))
                .hasMessageContaining("rego_link_error");
    }

    @Test
    void aPathWrittenAsRegoIsPointedOut() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ENGINE.load(compiled).evaluate("data.t.allow", null))
                .withMessage("write the path data.t.allow as t/allow");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "my-function", "a..b", "data.lookup", "count"})
    void aFunctionNeedsAFreeNameThatRegoCanCall(String name) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PolicyEngine.builder()
                        .function(new CustomFunction(name, List.of(), ANY, _ -> null))
                        .build())
                .withMessageContaining(name);
    }

    @Test
    void aFunctionTakesAtMostFourOperands() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new CustomFunction("wide", Collections.nCopies(5, ANY), ANY, _ -> null))
                .withMessageContaining("4 is the most");
    }

    private static CustomFunction blocked(CustomFunction.Implementation implementation) {
        return new CustomFunction("directory.blocked", List.of(STRING), BOOLEAN, implementation);
    }
}
