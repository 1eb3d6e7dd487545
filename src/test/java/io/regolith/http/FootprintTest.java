package io.regolith.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FootprintTest {
    @ParameterizedTest
    @ValueSource(
            strings = {"0", "1.5", "-0", "1e1", "true", "\"\"", "[]", "{}", "{\"\\\"\":[0]}", "\"\\\\\"", "\"Ģ\",{}"})
    void isNeverBelowTheWeightOfTheValue(String element) throws JsonException {
        String json = "[" + String.join(",", Collections.nCopies(1000, element)) + "]";

        for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
            byte[] body = json.getBytes(Charset.forName(encoding));
            assertThat(Footprint.of(body))
                    .as(encoding)
                    .isGreaterThanOrEqualTo(new JsonReader(8).read(body).weight());
        }
    }
}
