package io.regolith.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regolith.compile.CompileException;
import io.regolith.value.JsonWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DataFileTest {
    @ParameterizedTest
    @CsvSource({"UTF-8, false", "UTF-8, true", "UTF-16LE, true", "UTF-16LE, false", "UTF-16BE, true"})
    void yamlIsReadHoweverItWasSaved(Charset charset, boolean marked) throws CompileException {
        byte[] saved = ((marked ? "\uFEFF" : "") + "---\r\nusers:\r\n  - Zoë\r\n---\r\n").getBytes(charset);

        assertThat(JsonWriter.PLAIN.toText(new DataFile("data.yml", Content.of(saved)).parse()))
                .isEqualTo("{\"users\":[\"Zoë\"]}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "# nothing yet\n"})
    void emptyYamlIsNoData(String text) throws CompileException {
        assertThat(new DataFile("data.yaml", Content.of(text)).parse().isEmpty())
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            - a              | data.yaml:1:1: invalid_data: the data must be a YAML mapping
            a: 1;---;b: 2    | data.yaml:3:1: invalid_data: a second document
            a: 1;b: Zoë      | data.yaml:2:1: invalid_encoding
            """)
    void badYamlIsRefusedWithItsPlace(String lines, String message) {
        Content saved = Content.of(lines.replace(';', '\n').getBytes(StandardCharsets.ISO_8859_1));

        assertThatThrownBy(new DataFile("data.yaml", saved)::parse).hasMessageContaining(message);
    }

    @Test
    void twoDataFilesAreAmbiguous() {
        var files = new PolicyFiles(Map.of("data.json", Content.of("{}"), "data.yaml", Content.of("")));

        assertThatThrownBy(() -> DataFile.of(files)).hasMessageContaining("ambiguous_file: data.json and data.yaml");
    }
}
