package io.regolith.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class PolicyFilesTest {
    /** Revisions are stored under this hash. The value is {@code sha256sum}'s, of each file's digest, path and a zero. */
    @Test
    void theHashIsAStoredFormat() {
        var files = new PolicyFiles(Map.of("policy.rego", Content.of("package a.b"), "data.json", Content.of("{}")));

        assertThat(files.revision().hash())
                .isEqualTo("602ac072d75eb7e2e12a9f69c94978a1560d5542b8c2d454ff3d59871c6de3e7");
    }
}
