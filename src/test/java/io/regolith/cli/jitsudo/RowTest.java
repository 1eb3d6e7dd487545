package io.regolith.cli.jitsudo;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.regolith.cli.remote.CallFailed;
import org.junit.jupiter.api.Test;

/** Reading a policy from an answer. */
class RowTest {
    @Test
    void aPolicyOfDcmIsNoRow() {
        var policy = JsonNodeFactory.instance.objectNode().put("id", "cap").put("update_time", "2026-01-31T09:30:00Z");

        assertThatThrownBy(() -> Row.of(policy)).isInstanceOf(CallFailed.class).hasMessageContaining("not jitsudo's");
    }
}
