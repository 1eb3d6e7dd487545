package io.regolith.door.onap;

import static io.regolith.door.onap.Tosca.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What filters pick from a result. */
class FiltersTest {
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
