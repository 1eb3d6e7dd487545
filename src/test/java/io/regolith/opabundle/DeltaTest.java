package io.regolith.opabundle;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoObject;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeltaTest {
    private static final Manifest MANIFEST = Manifest.of("", List.of("a"), RegoObject.EMPTY);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            upsert  | /a/n          | {"l":[1,2],"n":9}
            upsert  | a/x/y~1z%20/  | {"l":[1,2],"n":0,"x":{"y/z ":9}}
            upsert  | /a/l/0        | {"l":[9,1,2],"n":0}
            upsert  | /a/l/-        | {"l":[1,2,9],"n":0}
            replace | /a/l/1        | {"l":[1,9],"n":0}
            remove  | /a/l/0        | {"l":[2],"n":0}
            remove  | /a/l          | {"n":0}
            """)
    void anOperationChangesTheData(String op, String path, String expected) throws Exception {
        assertThat(JsonWriter.PLAIN.toText(apply(op, path, MANIFEST).get("a"))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "upsert, /a/n/x, leads nowhere",
        "upsert, /a/l/3, leads nowhere",
        "replace, /a/x, leads nowhere",
        "remove, /a/l/-, leads nowhere",
        "upsert, /ab, outside the roots",
        "upsert, /, needs a path",
        "upsert, /a/%, malformed",
        "add, /a/x, needs the op"
    })
    void aBadOperationIsRefused(String op, String path, String reason) {
        assertThatThrownBy(() -> apply(op, path, MANIFEST)).hasMessageContaining(reason);
    }

    @Test
    void theRootsCannotChange() {
        assertThatThrownBy(() -> apply("remove", "/a/n", Manifest.NONE)).hasMessageContaining("must have the roots");
    }

    private static RegoObject apply(String op, String path, Manifest before)
            throws InvalidBundleException, JsonException {
        String patch = "{\"data\": [{\"op\": \"%s\", \"path\": \"%s\", \"value\": 9}]}".formatted(op, path);
        var data = (RegoObject) new JsonReader(8).read("{\"a\": {\"l\": [1, 2], \"n\": 0}}");
        return Delta.of(OpaBundle.of(MANIFEST, Map.of("patch.json", patch.getBytes(UTF_8))))
                .orElseThrow()
                .applyTo(before, data);
    }
}
