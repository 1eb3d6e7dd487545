package io.regolith.door.onap;

import static io.regolith.door.onap.Tosca.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What filters pick from a result. */
class FiltersTest {
    @Test
    void anAnswerCannotGrowWithTheNumberOfFilters() {
        RegoString big = RegoString.of("x".repeat(1 << 20));
        RegoObject result = RegoObject.of("big", big);
        List<RegoValue> paths = IntStream.rangeClosed(0, 1000)
                .<RegoValue>mapToObj(index -> RegoString.of("big/" + index))
                .toList();

        assertThatThrownBy(() -> Filters.of(paths)).hasMessageContaining("at most 1000");
        assertThatThrownBy(() -> Filters.of(paths.subList(0, 100)).apply(result))
                .hasMessageContaining("too many times");
        assertThat(Filters.of(paths.subList(0, 2)).apply(result).build().get("output"))
                .isEqualTo(
                        RegoObject.builder().put("big/0", big).put("big/1", big).build());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"a": false, "b": 1}      | a      | {"a": false}             |
            {"a": null}               | a      | {"a": null}              |
            {"a": 1, "u": {"ok": 2}}  | u/ok,a | {"u/ok": 2, "a": 1}      |
            {"a": 1, "u": {"ok": 2}}  | x,     | {"a": 1, "u": {"ok": 2}} |
            {"a": [1]}                | a/0    | {"a/0": [1]}             |
            {"a": 1, "u": {"ok": {"deep": 2}}} | a,u/x | {"a": 1}         | [a, u, u/ok]
            {"b": 1, "a": 2}          | x      | null                     | [a, b]
            {}                        | ''     | null                     | []
            """)
    void picks(String result, String filters, String output, String valid) {
        RegoObject answer = new Filters(List.of(filters.split(",", -1)))
                .apply((RegoObject) json(result))
                .build();

        assertThat(answer.get("output")).isEqualTo(json(output));
        assertThat(answer.get("statusMessage"))
                .isEqualTo(
                        valid == null
                                ? null
                                : RegoString.of("Policy Filter(s) not matching, Valid Filter(s) are: " + valid));
    }
}
