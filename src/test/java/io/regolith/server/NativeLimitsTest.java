package io.regolith.server;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regolith.settings.Settings;
import java.util.Map;
import org.junit.jupiter.api.Test;

class NativeLimitsTest {
    private static final String DATABASE = "postgres://regolith@127.0.0.1/regolith";

    @Test
    void aNativeImageNeedsAnOutsideDatabaseAndTheInterpreter() {
        assertThatThrownBy(() -> check(" ", "interpreted")).hasMessageContaining("set REGOLITH_DATABASE_URL");
        assertThatThrownBy(() -> check(DATABASE, "compiled")).hasMessageContaining("unset REGOLITH_ENGINE_MODE");
        assertThatCode(() -> check(DATABASE, "interpreted")).doesNotThrowAnyException();
    }

    private static void check(String database, String mode) {
        NativeLimits.check(new Settings(Map.of("REGOLITH_DATABASE_URL", database, "REGOLITH_ENGINE_MODE", mode)));
    }
}
