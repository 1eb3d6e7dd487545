package io.regolith.door.github;

import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.catalog.Content;
import io.regolith.validation.ConfigDocument;
import org.junit.jupiter.api.Test;

class RepoConfigTest {
    @Test
    void aFileFullOfMalformedGlobsHasABoundedListOfFaults() {
        String yaml = "policy: {version: '1', rules: {approvals_required: 0, allowed_target_branches: [%s main]}}"
                .formatted("'[', ".repeat(1000));

        assertThat(RepoConfig.read(Check.PULLREQUEST, "a.yaml", Content.of(yaml))
                        .faults())
                .hasSize(ConfigDocument.MAX_FAULTS);
    }
}
