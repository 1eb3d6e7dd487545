package io.regolith.value;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
    private static final JsonReader READER = new JsonReader(3);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-0",
                "1.50",
                "1E+2",
                "9223372036854775807",
                "-9223372036854775809",
                "1e999999999",
                "\"a\\\\\\n\\u0001é😀\""
            })
    void scalarsKeepTheirText(String json) throws JsonException {
        assertThat(JsonWriter.PLAIN.toText(READER.read(json.getBytes(UTF_8)))).isEqualTo(json);
    }

    @Test
    void keysAreSortedByCodePointAndTheLastDuplicateWins() throws JsonException {
        RegoValue object = READER.read("{\"😀\": 1, \"～\": 2, \"a\": 3, \"a\": \"<\\ud800\"}");

        assertThat(JsonWriter.HTML_SAFE.toText(object)).isEqualTo("{\"a\":\"\\u003c\uFFFD\",\"～\":2,\"😀\":1}");
    }

    @Test
    void aKeyMayBeOfAnyLength() throws JsonException {
        String key = "é".repeat(100_000);

        assertThat(READER.read(("{\"a\": 1, \"" + key + "\": 2}").getBytes(UTF_8)))
                .isEqualTo(RegoObject.builder().put("a", 1).put(key, 2).build());
    }

    @Test
    void marksAndWideEncodingsAreRead() throws JsonException {
        assertThat(READER.read("\uFEFF[\"é\"]".getBytes(UTF_8)))
                .isEqualTo(READER.readShared("[\"é\"]".getBytes(UTF_16)))
                .hasToString("[\"é\"]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [[[[]]]] | the JSON nests deeper than 3 levels at line 1, column 4
            1 2      | more text follows the JSON value at line 1
            ''       | a JSON value is missing at line 1
            [1       | expected close marker for Array at line 1
            [NaN]    | Non-standard token 'NaN' at line 1
            """)
    void badJsonNamesTheCauseAndThePlace(String json, String message) {
        assertThatThrownBy(() -> READER.read(json.getBytes(UTF_8)))
                .isInstanceOf(JsonException.class)
                .hasMessageContaining(message);
    }

    @Test
    void everyKeyOfALargeObjectIsFoundThoughAllHashesCollide() {
        List<String> keys = IntStream.range(0, 1024)
                .mapToObj(
                        i -> Integer.toBinaryString(1024 + i).replace("0", "Aa").replace("1", "BB"))
                .toList();
        RegoObject.Builder builder = RegoObject.builder();
        keys.stream().skip(1).forEach(key -> builder.put(key, key));
        RegoObject object = builder.build();

        assertThat(object.get(keys.getFirst())).isNull();
        assertThat(keys.stream().skip(1)).allMatch(key -> RegoString.of(key).equals(object.get(key)));
    }

    @Test
    void bytesThatAreNotUtf8SurviveInAString() {
        var random = new Random(1);
        for (int i = 0; i < 2000; i++) {
            byte[] bytes = new byte[random.nextInt(8)];
            random.nextBytes(bytes);
            assertThat(RegoString.ofBytes(bytes).bytes()).isEqualTo(bytes);
        }
    }
}
