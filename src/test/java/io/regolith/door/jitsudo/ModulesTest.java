package io.regolith.door.jitsudo;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regolith.catalog.Content;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files that are made of the policies. */
class ModulesTest {
    @ParameterizedTest
    @CsvSource({"150, 0", "9, 1000000"})
    void theCopiesOfLibrariesAreLimited(int ofEach, int padding) {
        List<Policy> policies = new ArrayList<>();
        for (int index = 0; index < ofEach; index++) {
            policies.add(policy("package jitsudo.eligibility\nimport data.lib"));
            policies.add(policy("package lib\n#" + "x".repeat(padding)));
        }

        assertThatThrownBy(() -> new Modules(policies)).hasMessageContaining("can have 20000 modules and 64");
    }

    private static Policy policy(String rego) {
        Instant time = Instant.EPOCH;
        return new Policy(Ids.next(time), "", PolicyType.ELIGIBILITY, "", true, time, time, Content.of(rego));
    }
}
