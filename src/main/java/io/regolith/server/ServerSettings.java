package io.regolith.server;

import io.regolith.bundle.BundleSettings;
import io.regolith.catalog.CatalogSettings;
import io.regolith.decision.DecisionSettings;
import io.regolith.decision.log.LogSettings;
import io.regolith.door.xfsc.XfscSettings;
import io.regolith.extension.ExtensionSettings;
import io.regolith.http.HttpSettings;
import io.regolith.jobs.JobSettings;
import io.regolith.notify.NotifySettings;
import io.regolith.outbound.OutboundSettings;
import io.regolith.refresh.RefreshSettings;
import io.regolith.settings.ConfigFile;
import io.regolith.settings.Format;
import io.regolith.settings.Setting;
import io.regolith.settings.Settings;
import io.regolith.source.SourceSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The settings of the process, and the list of every feature's. */
final class ServerSettings {
    static final Setting<String> HOST =
            Setting.of("REGOLITH_HOST", Format.TEXT, "127.0.0.1").alias("HTTP_HOST");
    static final Setting<Integer> PORT =
            Setting.of("REGOLITH_PORT", Format.integer(1, 65_535), "8081").alias("HTTP_PORT");
    static final Setting<Duration> IDLE_TIMEOUT =
            Setting.of("REGOLITH_IDLE_TIMEOUT", Format.DURATION, "30m").alias("HTTP_IDLE_TIMEOUT");
    static final Setting<Optional<String>> DATABASE_URL = Setting.optional("REGOLITH_DATABASE_URL", Format.TEXT);
    static final Setting<LogLevel> LOG_LEVEL = Setting.of("REGOLITH_LOG_LEVEL", Format.oneOf(LogLevel.class), "info")
            .alias("LOG_LEVEL");
    static final Setting<Path> OPA_BIN = Setting.of("OPA_BIN", Path::of, "opa");
    static final Setting<Duration> COMPILE_TIMEOUT = Setting.of("REGOLITH_COMPILE_TIMEOUT", Format.DURATION, "60s");

    /** All are validated before anything starts, and a test holds {@code docs/settings.md} to this list. */
    static final List<Setting<?>> ALL = Stream.of(
                    List.<Setting<?>>of(
                            HOST, PORT, IDLE_TIMEOUT, Settings.HOME, DATABASE_URL, LOG_LEVEL, OPA_BIN, COMPILE_TIMEOUT),
                    JobSettings.ALL,
                    CatalogSettings.ALL,
                    ExtensionSettings.ALL,
                    XfscSettings.ALL,
                    RefreshSettings.ALL,
                    NotifySettings.ALL,
                    DecisionSettings.ALL,
                    LogSettings.ALL,
                    OutboundSettings.ALL,
                    LibrarySettings.ALL,
                    List.<Setting<?>>of(ConfigFile.PATH),
                    SourceSettings.ALL,
                    BundleSettings.ALL,
                    HttpSettings.ALL)
            .flatMap(List::stream)
            .toList();

    private ServerSettings() {}

    enum LogLevel {
        DEBUG,
        INFO,
        WARN,
        ERROR,
        FATAL
    }
}
