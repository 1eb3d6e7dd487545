package io.regolith.door.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.catalog.Content;
import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.PolicyId;
import io.regolith.testing.Answers;
import io.regolith.value.RegoObject;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BundleContentsTest {
    private static final Set<List<String>> PACKAGES =
            Set.of(List.of("a", "b"), List.of("a", "b", "c"), List.of("a", "bc"));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {}                | a/b a/bc
            {"users": []}     | a/b a/bc users
            {"a": {"x": 1}}   | a
            {"x/y": 1}        | ''
            {"": 1}           | ''
            """)
    void rootsCoverAllAndNeverOverlap(String data, String roots) {
        assertThat(BundleContents.roots(PACKAGES, (RegoObject) Answers.json(data)))
                .containsExactly(roots.split(" ", -1));
    }

    @Test
    void dataWithManyKeysOwnsEverything() {
        RegoObject.Builder data = RegoObject.builder();
        IntStream.range(0, 1000).forEach(key -> data.put("k" + key, true));
        assertThat(BundleContents.roots(PACKAGES, data.build())).containsExactly("");
    }

    @Test
    void everyModuleKeepsANameOfItsOwnThatOpaReads() {
        Content module = Content.of("package a");
        var files = new PolicyFiles(
                Map.of("x/y/a.rego", module, "x/y/a.REGO", module, "{*}.rego", module, "a_test.rego", module));
        var edition = new Edition(new PolicyId("r", "g", "n", "1@x"), files.revision(), 3, false);

        assertThat(BundleContents.of(edition, files, RegoObject.EMPTY).files())
                .containsOnlyKeys(".manifest", "data.json", "x/y/a.rego", "x/y/a.REGO~.rego", "%7B%2A%7D.rego");
        assertThat(Edition.parse(edition.toString())).contains(edition);
    }
}
