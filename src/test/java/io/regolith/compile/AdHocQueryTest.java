package io.regolith.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.regolith.builtin.Evaluation;
import io.regolith.builtin.Limits;
import io.regolith.builtin.Registry;
import io.regolith.builtin.library.StandardLibrary;
import io.regolith.engine.Outcome;
import io.regolith.engine.Program;
import io.regolith.testing.Engine;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdHocQueryTest {
    private static final Registry REGISTRY = StandardLibrary.registry();
    private static final Map<String, String> MODULES =
            Map.of("p.rego", "package p\nletters := [\"b\", \"a\"]\nno := false");

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            x := data.p.letters[i] → [[{"i": 0, "x": "b"}], [{"i": 1, "x": "a"}]]
            data.p.no → [[{}, false]]
            [false, 7][_] → [[{}, 7]]
            data.p.no; true → []
            plus(1, 2, total) → [[{"total": 3}]]
            some k, v in {"a": 1}; all := [n | n := v]; every e in all { e > 0 } → [[{"all": [1], "k": "a", "v": 1}]]
            """)
    void solvesAQuery(String text, String solutions) throws CompileException {
        assertThat(solve(text)).hasToString(solutions);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            x := 1; y → query:1:9: rego_unsafe_var_error: var y is unsafe
            true] other := [1 | true → query:1:1: rego_parse_error: unexpected ] token
            x := data → query:1:1: query_reads_all_data
            x := = 1 → query:1:6: rego_parse_error
            """)
    void placesAFaultInTheQuery(String text, String fault) {
        assertThatExceptionOfType(CompileException.class)
                .isThrownBy(() -> solve(text))
                .withMessageStartingWith(fault);
    }

    private static RegoValue solve(String text) throws CompileException {
        AdHocQuery query = AdHocQuery.parse(Engine.OPA, text);
        try {
            byte[] wasm = new PolicyCompiler(Engine.OPA, REGISTRY).compile(query.joining(MODULES));
            Outcome outcome = Program.link(wasm, REGISTRY)
                    .evaluate(
                            AdHocQuery.PATH,
                            null,
                            RegoObject.EMPTY,
                            Evaluation.builder(Limits.DEFAULT).build());
            return ((Outcome.Defined) outcome).value();
        } catch (CompileException faults) {
            throw query.explain(faults);
        }
    }
}
