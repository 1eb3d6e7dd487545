package io.regolith.server;

import io.regolith.engine.EngineMode;
import io.regolith.settings.SettingException;
import io.regolith.settings.Settings;

/** What a native image cannot do. It says so at the start, rather than fail at the first policy. */
final class NativeLimits {
    private NativeLimits() {}

    static void check(Settings settings) {
        if (settings.get(ServerSettings.DATABASE_URL).isEmpty()) {
            throw new SettingException("a native image has no embedded database; set %s to an outside PostgreSQL"
                    .formatted(ServerSettings.DATABASE_URL));
        }
        if (settings.get(ServerSettings.ENGINE_MODE) == EngineMode.COMPILED) {
            throw new SettingException("a native image cannot load compiled policies; unset %s or set it to interpreted"
                    .formatted(ServerSettings.ENGINE_MODE));
        }
    }
}
