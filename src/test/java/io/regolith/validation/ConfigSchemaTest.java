package io.regolith.validation;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.regolith.catalog.Content;
import io.regolith.compile.CompileException;
import io.regolith.value.RegoValue;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConfigSchemaTest {
    private static final ConfigSchema SCHEMA = new ConfigSchema(ConfigSchemaTest.class, "rules.schema.json");

    @Test
    void reportsEveryFaultAtItsLine() {
        assertThat(faults("""
                version: 1.0
                rules:
                  - opperator: matches
                  - operator: endsWith
                    limit: 11
                  - operator: 7
                    limit: many
                    colour: red
                    ref: main
                  - limit: 1
                """))
                .containsExactly(
                        "1: version must be a string; put it in quotes",
                        "3: rules[0].opperator is not a known key; did you mean operator?",
                        "4: rules[1].operator cannot be \"endsWith\"; did you mean ends_with?",
                        "5: rules[1].limit must be at most 10, not 11",
                        "6: rules[2].operator cannot be 7; it must be one of ends_with, matches",
                        "7: rules[2].limit must be a whole number or null, not \"many\"",
                        "8: rules[2].colour is not a known key; the keys here are limit, operator, ref",
                        "9: rules[2].ref cannot be \"main\". A ref begins with refs/.",
                        "10: rules[3].operator is missing");
    }

    @Test
    void readsYamlAndJsonAsPeopleSaveThem() throws CompileException {
        String json = "\uFEFF{\r\n\t\"version\": \"1\",\r\n\t\"rules\": [{\"operator\":\"matches\"}]\r\n}\r\n";
        byte[] yaml = "version: '1'\r\n\r\nrules:\r\n- operator: matches\r\n".getBytes(UTF_16);

        assertThat(read("a.json", Content.of(json))).isEqualTo(read("a.yaml", Content.of(yaml)));
    }

    @Test
    void refusesWhatWouldDropARuleUnseen() {
        assertThat(faults("")).containsExactly("1: the top level must be a mapping of keys to values, not empty");
        assertThat(faults("version: a\nRules: []")).containsExactly("2: Rules is not a known key; did you mean rules?");
        assertThat(faults("rules: []\nrules: []")).containsExactly("2: this key is already in the mapping");
        assertThat(faults("#".repeat(ConfigDocument.MAX_BYTES + 1)))
                .containsExactly("0: the file is larger than 1 MiB");
    }

    private static RegoValue read(String file, Content content) throws CompileException {
        ConfigDocument document = ConfigDocument.parse(file, content);
        document.refuse(SCHEMA.faults(document.value()));
        return document.value();
    }

    private static List<String> faults(String yaml) {
        return catchThrowableOfType(CompileException.class, () -> read("rules.yaml", Content.of(yaml)))
                .diagnostics()
                .stream()
                .map(fault -> fault.location().row() + ": " + fault.message())
                .toList();
    }
}
