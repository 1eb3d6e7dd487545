package io.regolith.compile;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A package or a reference that is misread makes rules undefined, and so their negations true. */
class RegoSourceTest {
    @Test
    void aPackageCanBreakItsLineInsideBrackets() {
        var source = new RegoSource("package a[\n\"b\"\n].c\n[1]");

        assertThat(source.declaredPackage().orElseThrow().path()).containsExactly("a", "b", "c");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x := data.a[data["b"]]                          | x := data.m.a[data.m["b"]]
            x := [input.data, input["a"].data, "data.a"]    | x := [input.data, input["a"].data, "data.a"]
            import data; x := data.a                        | import data.m; x := data.m.a
            import input.data; import data.a; x := data.b   | import input.data; import data.m.a; x := data.b
            import data.lib.data; x := data.b               | import data.m.lib.data; x := data.b
            """)
    void movingChangesOnlyWhatMeansTheRoot(String lines, String moved) {
        assertThat(new RegoSource("package p\n" + lines.replace(';', '\n')).movedBelow("m"))
                .isEqualTo("package m.p\n" + moved.replace(';', '\n'));
    }
}
