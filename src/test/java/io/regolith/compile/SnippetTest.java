package io.regolith.compile;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SnippetTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x := 1                      | x | true
            x := 1 if input.a           | x | false
            default x := 1              | x | false
            f(a) := a                   | f | false
            p if { a := 1; a > 0 }      | p | false
            p contains 1                | p | false
            p[k] := 1 if some k in [1]  | p | false
            a.b := 1                    | a | false
            x := 1; y := x              |   | false
            x == 1                      |   | false
            contains("a", "b")          |   | false
            [x, y] := [1, 2]            |   | false
            """)
    void tellsRulesFromQueries(String text, String name, boolean isAssignment) {
        assertThat(new Snippet(text).ruleName().orElse(null)).isEqualTo(name);
        assertThat(new Snippet(text).isAssignment()).isEqualTo(isAssignment);
    }
}
