package io.regolith.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.regolith.builtin.library.StandardLibrary;
import io.regolith.catalog.Content;
import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.Toolchain;
import io.regolith.compile.CompileException;
import io.regolith.settings.Settings;
import io.regolith.testing.Engine;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TestRunnerTest {
    private static final Toolchain TOOLCHAIN = new Toolchain(Engine.OPA, StandardLibrary.registry());
    private static final TestRunner RUNNER = new TestRunner(TOOLCHAIN, new Settings(Map.of()));

    private static final String POLICY = """
            package shop
            import rego.v1
            allow if input.role == data.boss
            clash := n if some n in [1, 2]
            """;

    private static final String TESTS = """
            package shop_test
            import rego.v1
            import data.shop

            test_true if shop.allow with input as {"role": "owner"}
            test_undefined if shop.allow
            test_false := false
            test_number := 1
            test_object := {"a": true}
            test_conflict if shop.clash
            test_lenient if not to_number("x")
            test_mocked if time.now_ns() == 7 with time.now_ns as 7
            todo_test_later if false
            helper := false

            test_twice if true
            test_twice if false
            test_twice if { true } test_twice if { false }
            group.test_nested if false
            group["test_quoted"] if true

            test_sums[note] if {
                some note, case in {"right": [1, 1], "wrong": [1, 2]}
                case[0] == case[1]
            }

            test_all_right[case.note] if {
                some case in [{"note": "a", "n": 1}, {"note": "b", "n": 2}] # A comment.
                case.n > 0
            }

            test_grid[row][column] if {
                some row in ["a", "b"]; some column in ["a", "b"]
                row == column
            }

            test_filtered_first[note] if {
                some case in [{"note": "a", "on": true}, {"note": "b", "on": false}]
                case.on
                note := case.note
            }

            test_declared[n] if {
                some n
                [1, 0][n] > 0
                    with input as 1
                n > 5
            }

            test_formatted[sprintf("n=%d", [n])] if {
                some n in [1, 2]
                n == 1
            }

            test_values[note] := value if some note, value in {"yes": true, "no": false}
            test_no_cases[note] if some note in []
            test_constant["case"] if { false }
            """;

    private static final String TESTS_V0 = """
            package old_test

            test_plain { true }
            test_chained { true } { false }
            test_cases[n] = true {
                n := [1, 2][_]
                n == 1
            }
            """;

    @TempDir
    Path folder;

    @Test
    void agreesWithOpaTest() throws Exception {
        Map<String, String> texts = Map.of(
                "policy.rego",
                POLICY,
                "data.json",
                "{\"boss\": \"owner\"}",
                "shop_test.rego",
                TESTS,
                "old_test.rego",
                TESTS_V0);
        List<String> failed = new ArrayList<>();
        int passed = 0;
        int skipped = 0;
        for (JsonNode result : opaTest(texts)) {
            if (result.has("skip")) {
                skipped++;
            } else if (result.has("fail") || result.has("error")) {
                failed.add(result.get("package").asText() + "."
                        + result.get("name").asText().replaceAll("\\[\"(.*)\"]", ".$1") + ":"
                        + result.at("/location/row"));
            } else {
                passed++;
            }
        }

        TestReport report = RUNNER.run(files(texts));

        assertThat(failed).hasSizeGreaterThan(10);
        assertThat(report.failures().stream()
                        .map(failure -> failure.test().name() + ":"
                                + failure.test().location().row()))
                .containsExactlyInAnyOrderElementsOf(failed);
        assertThat(report.passed()).isEqualTo(passed);
        assertThat(report.skipped()).isEqualTo(skipped);
        assertThat(report.failures())
                .extracting(failure -> failure.test().name(), TestReport.Failure::cause)
                .contains(tuple("data.shop_test.test_sums", "these cases are not true: [\"wrong\"]"));
    }

    @Test
    void aFaultInATestFileKeepsItsRow() {
        String tests = "package shop\n\ntest_a if true\ntest_a if absent(1)\n";

        assertThatThrownBy(() -> RUNNER.run(files(Map.of("policy.rego", POLICY, "a_test.rego", tests))))
                .isInstanceOf(CompileException.class)
                .hasMessageContainingAll("a_test.rego:4", "undefined function absent");
    }

    private JsonNode opaTest(Map<String, String> texts) throws Exception {
        for (Map.Entry<String, String> file : texts.entrySet()) {
            Files.writeString(folder.resolve(file.getKey()), file.getValue());
        }
        Process opa = new ProcessBuilder(
                        System.getenv().getOrDefault("OPA_BIN", "opa"), "test", "--v0-compatible", "--format=json", ".")
                .directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        return new ObjectMapper().readTree(opa.getInputStream());
    }

    private static PolicyFiles files(Map<String, String> texts) {
        Map<String, Content> files = new HashMap<>();
        texts.forEach((path, text) -> files.put(path, Content.of(text)));
        return new PolicyFiles(files);
    }
}
