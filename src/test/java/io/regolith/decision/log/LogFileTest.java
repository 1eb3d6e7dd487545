package io.regolith.decision.log;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regolith.catalog.Content;
import io.regolith.catalog.PolicyFiles;
import io.regolith.compile.CompileException;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LogFileTest {
    @Test
    void aFileAsWindowsSavesItIsRead() throws CompileException {
        Content content = Content.of("Mask:\r\n  - /input/a\r\n\r\nsample: 0\r\n".getBytes(UTF_16));
        LogFile file = LogFile.read(new PolicyFiles(Map.of("log.yml", content)));

        assertThat(file.mask()).isEqualTo(PointerMask.parse("/input/a"));
        assertThat(file.samples()).isFalse();
    }

    @Test
    void aShareOfDecisionsIsSampled() {
        LogFile file = LogFile.of(files("sample: 0.25"));
        assertThat(IntStream.range(0, 100_000).filter(_ -> file.samples()).count())
                .isBetween(23_000L, 27_000L);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mask:;  - /input/a;  - /password   | 3 | begins with /input
            mask: [/facts/0/result]            | 1 | begins with /input
            mask: [/input/a~]                  | 1 | JSON pointer
            mask: /input/a                     | 1 | must be a list
            ;sample: 10                        | 2 | from 0 to 1
            sample: 1;masks: []                | 2 | masks is unknown
            mask: [/input/a];mask: [/input/b]  | 2 | already in the mapping
            - /input/a                         | 1 | must be a mapping
            """)
    void aFaultIsNamedWithItsLine(String lines, int line, String message) {
        assertThatThrownBy(() -> LogFile.read(files(lines.replace(';', '\n'))))
                .isInstanceOfSatisfying(
                        CompileException.class,
                        faults -> assertThat(faults.diagnostics())
                                .singleElement()
                                .satisfies(fault -> {
                                    assertThat(fault.location().row()).isEqualTo(line);
                                    assertThat(fault.message()).contains(message);
                                }));
    }

    @Test
    void aStoredFileThatCannotBeReadHidesEverything() {
        assertThat(LogFile.of(files("erase: [/input/a]")).mask().hidesAll()).isTrue();
    }

    private static PolicyFiles files(String yaml) {
        return new PolicyFiles(Map.of("log.yaml", Content.of(yaml)));
    }
}
