package io.regolith.decision.gate;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RepositoryPatternTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            a/b,     a/b,     true
            a/b,     a/bc,    false
            a/*,     a/b/c,   true
            a/*,     ab/c,    false
            */x-*-y, a/x-1-y, true
            a*a,     a,       false
            **,      a,       true
            *,       '',      true
            A/b,     a/B,     true
            a/*-X,   A/b-x,   true
            """)
    void aPatternMatchesWholeNamesInAnyLetterCase(String pattern, String name, boolean matches) {
        assertThat(RepositoryPattern.matches(pattern, name)).isEqualTo(matches);
    }
}
