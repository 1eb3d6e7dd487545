package io.regolith.door.opa;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class StoreTest {
    /** A failed built-in quotes its operand, so a message can be as long as an input. */
    @Test
    void aMessageNamesModulesByTheirIds() {
        String quoted = "50% of a+b%41 " + "x".repeat(1 << 20);

        assertThat(Store.withIds(quoted + " at " + Store.fileOf("team/$a b_test") + ":3"))
                .isEqualTo(quoted + " at team/$a b_test:3");
    }
}
