package io.regolith.builtin.text;

import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.Limits;
import io.regolith.engine.Outcome;
import io.regolith.testing.Answers;
import io.regolith.testing.Differential;
import io.regolith.testing.Engine;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Operands that are built to make the text functions slow, large or deep. */
class TextLimitsTest {
    private static final String MILLION = repeated("a", 1_000_000);

    @Test
    void resultsThatOutgrowTheirOperandsHitTheMemoryLimit() {
        assertAnswers(
                ErrorCode.MEMORY.code(),
                "replace(%1$s, \"a\", %1$s)".formatted(MILLION),
                "replace(%1$s, \"\", %1$s)".formatted(MILLION),
                "strings.replace_n({\"a\": %1$s}, %1$s)".formatted(MILLION),
                "concat(%s, split(%s, \"\"))".formatted(MILLION, repeated("b", 1000)),
                "split(%s, \"\")".formatted(repeated("abcd", 1_000_000)),
                "sprintf(%s, [1])".formatted(repeated("%999999[1]d", 1000)),
                "sprintf(\"%%v\", [[%s]])".formatted(repeated("\u0001".repeat(10), 1_000_000)),
                "json.marshal(%s)".formatted(repeated("<".repeat(10), 1_000_000)),
                "[json.marshal(k40) | k0 := \"a\"; %s]".formatted(keysWithinKeys(40)),
                "json.marshal_with_options(numbers.range(1, 1000), {\"indent\": %s})".formatted(MILLION),
                "urlquery.encode_object({%s: split(%s, \"\")})".formatted(MILLION, repeated("b", 1000)),
                "regex.replace(%1$s, \"a\", %1$s)".formatted(MILLION),
                "regex.find_all_string_submatch_n(%s, \"a\", 1)".formatted(repeated("(a?)", 3000)),
                render("{{range 1000000000}}" + "a".repeat(100) + "{{end}}"),
                render("{{$s := `a`}}{{range 64}}{{$s = print $s $s}}{{end}}"));
    }

    @Test
    void deepNestingHitsTheDepthLimit() {
        assertAnswers(
                ErrorCode.DEPTH.code(),
                "json.unmarshal(concat(\"\", [%s, %s]))".formatted(repeated("[", 5000), repeated("]", 5000)),
                render("{{template `template`}}"),
                "strings.render_template(%s, {})".formatted(repeated("{{if 1}}", 10_000)),
                "strings.render_template(concat(\"\", [\"{{\", %s, \"}}\"]), {})".formatted(repeated("(", 10_000)));
    }

    @Test
    void hugePatternsAndNumbersHitTheirOwnLimits() {
        assertAnswers(
                ErrorCode.LIMIT.code(),
                "json.unmarshal(\"1e9999999999999999999\")",
                "regex.is_valid(%s)".formatted(MILLION),
                "regex.match(%s, \"a\")".formatted(repeated("a{1000}", 1000)),
                "regex.match(%s, \"a\")".formatted(repeated("(", 100_000)),
                "regex.match(concat(\"\", [\"a\", %s]), \"a\")".formatted(repeated("(?i)*", 10_000)),
                "regex.match(%s, \"a\")".formatted(repeated("\\pL", 10_000)),
                "regex.match(%s, \"a\")".formatted(repeated("\\w", 100_000)),
                "glob.match(%s, [], \"a\")".formatted(repeated("{", 100_000)),
                "sprintf(\"%%x\", [json.unmarshal(%s)])".formatted(repeated("7", 1_000_000)));
    }

    @Test
    void endlessWorkHitsTheDeadline() {
        List<String> expressions = List.of(
                "regex.match(`\\b[ab]*a[ab]{999}c`, %s)".formatted(MILLION),
                "regex.find_n(`a*b|a`, %s, -1)".formatted(MILLION),
                "regex.match(concat(\"\", [%s, \"b\"]), %s)".formatted(repeated("a?", 5000), MILLION),
                render("{{range 9223372036854775807}}{{end}}"));
        assertThat(Engine.STANDARD.evaluateAll(expressions, Limits.DEFAULT.withDeadline(Duration.ofMillis(200))))
                .map(Answers::of)
                .containsOnly(ErrorCode.DEADLINE.code());
    }

    /** Each of these would pass the deadline if it took quadratic or exponential time, or overflow a plain stack. */
    @Test
    void worstCasesAreAnswered() {
        String needle = "concat(\"\", [%s, \"b\"])".formatted(repeated("a", 500_000));
        assertAnswers(
                "false",
                "contains(%s, %s)".formatted(MILLION, needle),
                "count(indexof_n(%s, %s)) != 500001".formatted(MILLION, repeated("a", 500_000)),
                "trim(%s, concat(\"\", [%s, \"a\"])) != \"\"".formatted(MILLION, repeated("b", 1_000_000)),
                "strings.replace_n({substring(%s, 450000, -1): \"\"}, %2$s) != %2$s".formatted(needle, MILLION),
                "strings.any_prefix_match(split(%s, \"\"), split(%s, \"\"))"
                        .formatted(repeated("a", 100_000), repeated("b", 100_000)),
                "sprintf(%s, []) == \"\"".formatted(repeated("%[", 500_000)),
                "regex.match(`^(a+)+b`, %s)".formatted(MILLION),
                "regex.match(concat(\"\", [%s, \"b\"]), \"aaa\")".formatted(repeated("a?", 30_000)),
                "regex.match(concat(\"|\", [sprintf(`^h%d\\.example$`, [n]) | some n in numbers.range(1, 3000)]), \"h\")",
                "regex.globs_match(%s, concat(\"\", [%s, \"c+\"]))"
                        .formatted(repeated("a*b*", 50), repeated("a+b+", 50)),
                "glob.match(\"%sb\", null, %s)".formatted("*a".repeat(20), MILLION));
    }

    @Test
    void answersThatDependOnOpasMemoryAreRefused() {
        assertAnswers(
                ErrorCode.REFUSED.code(),
                "sprintf(\"%p\", [18446744073709551616])",
                "strings.render_template(\"{{slice .l 0 4}}\", {\"l\": [1, 2, 3]})");
    }

    private static String repeated(String text, int times) {
        return "replace(sprintf(\"%%%ds\", [\"\"]), \" \", %s)".formatted(times, Differential.literal(text));
    }

    private static String keysWithinKeys(int depth) {
        return IntStream.range(0, depth)
                .mapToObj(level -> "k%d := json.patch({k%d: 1}, [])".formatted(level + 1, level))
                .collect(Collectors.joining("; "));
    }

    private static String render(String template) {
        return "strings.render_template(%s, {})".formatted(Differential.literal(template));
    }

    private static void assertAnswers(String expected, String... expressions) {
        List<Outcome> outcomes = Engine.STANDARD.evaluateAll(List.of(expressions), Limits.DEFAULT);
        for (int i = 0; i < expressions.length; i++) {
            assertThat(Answers.of(outcomes.get(i))).as(expressions[i]).isEqualTo(expected);
        }
    }
}
