package io.regolith.builtin.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regolith.testing.Answers;
import java.nio.charset.Charset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a person who saved a YAML file gets: its value, or the cause and the place of its fault. */
class YamlReaderTest {
    private static final YamlReader READER = new YamlReader(3, 2000);

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsFilesWithAByteOrderMark(String charset) throws YamlException {
        byte[] file = "\uFEFFa: |\r\n  é😀\r\n\r\nb: 1\r\n".getBytes(Charset.forName(charset));
        assertThat(Answers.of(READER.read(file))).isEqualTo("{\"a\":\"é😀\\n\",\"b\":1}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a:⏎→b: 1          | a tab cannot indent YAML; use spaces at line 2, column 1
            a: 1⏎ b: 2        | no key can end at this colon; check the indentation, or quote the value at line 2, column 3
            a: 1⏎b⏎c: 2       | a colon and a space must follow this key, on the same line at line 2, column 1
            a: "x⏎b: 1        | this quote is never closed at line 1, column 4
            a: [1⏎b: 2        | no key can end at this colon; check the indentation, or quote the value at line 2, column 2
            a: [1             | expected a comma or the ] that closes line 1, but the text ends at line 1, column 6
            a: 1⏎b: *c        | no anchor &c comes before this alias at line 2, column 4
            a: 1⏎b: .nan      | JSON has no number for .nan at line 2, column 4
            a:⏎  - [[1]]      | the YAML nests deeper than 3 levels at line 2, column 6
            """)
    void namesTheCauseAndThePlace(String yaml, String message) {
        assertThatThrownBy(() -> READER.read(yaml.replace('⏎', '\n').replace('→', '\t')))
                .hasMessage(message);
    }

    @ParameterizedTest
    @CsvSource({"ISO-8859-1, 2, 4", "UTF-16LE, 1, 2"})
    void refusesOtherEncodings(String charset, int line, int column) {
        assertThatThrownBy(() -> READER.read("a: 1\nb: é".getBytes(Charset.forName(charset))))
                .isInstanceOfSatisfying(YamlException.class, refused -> {
                    assertThat(refused.problem()).contains("neither UTF-8 nor UTF-16");
                    assertThat(refused.line()).isEqualTo(line);
                    assertThat(refused.column()).isEqualTo(column);
                });
    }
}
