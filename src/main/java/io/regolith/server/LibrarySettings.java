package io.regolith.server;

import io.regolith.builtin.http.HttpConfig;
import io.regolith.builtin.library.Host;
import io.regolith.compile.Opa;
import io.regolith.compile.OpaModuleParser;
import io.regolith.outbound.OutboundClient;
import io.regolith.outbound.PolicyNetwork;
import io.regolith.settings.ByteSize;
import io.regolith.settings.Format;
import io.regolith.settings.Setting;
import io.regolith.settings.Settings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** The settings of the built-in functions that reach outside a policy. */
final class LibrarySettings {
    private static final Format<String> VARIABLE_NAME = text -> {
        if (!text.matches("[A-Za-z_][\\w.-]*")) {
            throw Format.mustBe("a comma list of the names of environment variables, without wildcards");
        }
        return text;
    };

    static final Setting<Duration> SEND_TIMEOUT =
            Setting.of("REGOLITH_HTTP_SEND_TIMEOUT", Format.DURATION, "5s").alias("HTTP_SEND_TIMEOUT");
    static final Setting<ByteSize> SEND_MAX_RESPONSE =
            Setting.of("REGOLITH_HTTP_SEND_MAX_RESPONSE", ByteSize::parseUpToOneGib, "8MiB");
    static final Setting<ByteSize> SEND_CACHE = Setting.of("REGOLITH_HTTP_SEND_CACHE_SIZE", Format.SIZE, "32MiB");
    static final Setting<List<Path>> SEND_FILES = Setting.of(HttpConfig.FILES_SETTING, Format.listOf(Format.PATH), "");
    static final Setting<List<String>> SEND_VARIABLES =
            Setting.of(HttpConfig.VARIABLES_SETTING, Format.listOf(VARIABLE_NAME), "");

    /** Apart from {@link #SEND_VARIABLES}: a policy may use a key that it must not see. */
    static final Setting<List<String>> RUNTIME_VARIABLES =
            Setting.of("REGOLITH_RUNTIME_ENV", Format.listOf(VARIABLE_NAME), "");

    static final List<Setting<?>> ALL =
            List.of(SEND_TIMEOUT, SEND_MAX_RESPONSE, SEND_CACHE, SEND_FILES, SEND_VARIABLES, RUNTIME_VARIABLES);

    private LibrarySettings() {}

    static Host host(Settings settings, OutboundClient client, Opa opa) {
        var http = new HttpConfig(
                settings.get(SEND_TIMEOUT),
                Math.toIntExact(settings.get(SEND_MAX_RESPONSE).bytes()),
                settings.get(SEND_CACHE).bytes(),
                settings.get(SEND_FILES),
                settings.variablesNamedBy(SEND_VARIABLES));
        return new Host(
                new PolicyNetwork(client),
                http,
                new OpaModuleParser(opa),
                Opa.VERSION,
                settings.variablesNamedBy(RUNTIME_VARIABLES));
    }
}
