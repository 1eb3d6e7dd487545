package io.regolith.server;

import io.regolith.access.AccessSettings;
import io.regolith.access.Posture;
import io.regolith.bundle.BundleSettings;
import io.regolith.catalog.CatalogSettings;
import io.regolith.decision.DecisionSettings;
import io.regolith.decision.log.LogSettings;
import io.regolith.decision.replay.ReplaySettings;
import io.regolith.door.authzen.AuthzenSettings;
import io.regolith.door.fleet.FleetSettings;
import io.regolith.door.git.GitSettings;
import io.regolith.door.github.GitHubSettings;
import io.regolith.door.onap.kafka.KafkaSettings;
import io.regolith.door.opa.OpaSettings;
import io.regolith.door.xfsc.XfscSettings;
import io.regolith.engine.EngineMode;
import io.regolith.extension.ExtensionSettings;
import io.regolith.guard.DoorPort;
import io.regolith.guard.ManagementAddress;
import io.regolith.guard.PublicRoute;
import io.regolith.http.HttpSettings;
import io.regolith.jobs.JobSettings;
import io.regolith.notify.NotifySettings;
import io.regolith.observe.ObserveSettings;
import io.regolith.outbound.OutboundSettings;
import io.regolith.refresh.RefreshSettings;
import io.regolith.release.ReleaseSettings;
import io.regolith.settings.ConfigFile;
import io.regolith.settings.Format;
import io.regolith.settings.Setting;
import io.regolith.settings.Settings;
import io.regolith.settings.Spelling;
import io.regolith.source.SourceSettings;
import io.regolith.source.pull.PullSettings;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The settings of the process, and the list of every feature's. */
public final class ServerSettings {
    static final Setting<String> HOST =
            Setting.of("REGOLITH_HOST", Format.TEXT, "127.0.0.1").alias("HTTP_HOST");
    public static final Setting<Integer> PORT =
            Setting.of("REGOLITH_PORT", Format.integer(1, 65_535), "8081").alias("HTTP_PORT");
    static final Setting<Duration> IDLE_TIMEOUT =
            Setting.of("REGOLITH_IDLE_TIMEOUT", Format.DURATION, "30m").alias("HTTP_IDLE_TIMEOUT");
    static final Setting<Duration> SHUTDOWN_TIMEOUT = Setting.of("REGOLITH_SHUTDOWN_TIMEOUT", Format.DURATION, "15s");
    static final Setting<Optional<String>> DATABASE_URL = Setting.optional("REGOLITH_DATABASE_URL", Format.TEXT);
    static final Setting<LogLevel> LOG_LEVEL = Setting.of("REGOLITH_LOG_LEVEL", Format.oneOf(LogLevel.class), "info")
            .alias("LOG_LEVEL");
    static final Setting<LogFormat> LOG_FORMAT =
            Setting.of("REGOLITH_LOG_FORMAT", Format.oneOf(LogFormat.class), "text");
    public static final Setting<Path> OPA_BIN = Setting.of("OPA_BIN", Path::of, "opa");
    static final Setting<Duration> COMPILE_TIMEOUT = Setting.of("REGOLITH_COMPILE_TIMEOUT", Format.DURATION, "60s");

    static final Setting<EngineMode> ENGINE_MODE = Setting.of(
            "REGOLITH_ENGINE_MODE",
            Format.oneOf(EngineMode.class),
            EngineMode.fastest().name());

    /** The service that commands such as {@code regolith status} ask. */
    private static final Setting<Optional<URI>> SERVER = Setting.optional("REGOLITH_SERVER", Format.BASE_URL);

    /** All are validated before anything starts, and a test holds {@code docs/settings.md} to this list. */
    static final List<Setting<?>> ALL = Stream.of(
                    List.<Setting<?>>of(
                            HOST,
                            PORT,
                            IDLE_TIMEOUT,
                            Settings.HOME,
                            DATABASE_URL,
                            LOG_LEVEL,
                            OPA_BIN,
                            COMPILE_TIMEOUT,
                            ENGINE_MODE),
                    List.<Setting<?>>of(
                            TlsFiles.CERTIFICATE,
                            TlsFiles.KEY,
                            ManagementAddress.SETTING,
                            DoorPort.SETTING,
                            PublicRoute.SETTING),
                    AccessSettings.ALL,
                    JobSettings.ALL,
                    CatalogSettings.ALL,
                    List.<Setting<?>>of(SHUTDOWN_TIMEOUT, SERVER),
                    ExtensionSettings.ALL,
                    XfscSettings.ALL,
                    GitSettings.ALL,
                    KafkaSettings.ALL,
                    OpaSettings.ALL,
                    AuthzenSettings.ALL,
                    FleetSettings.ALL,
                    RefreshSettings.ALL,
                    NotifySettings.ALL,
                    DecisionSettings.ALL,
                    LogSettings.ALL,
                    ReplaySettings.ALL,
                    ReleaseSettings.ALL,
                    OutboundSettings.ALL,
                    LibrarySettings.ALL,
                    List.<Setting<?>>of(ConfigFile.PATH),
                    SourceSettings.ALL,
                    PullSettings.ALL,
                    BundleSettings.ALL,
                    GitHubSettings.ALL,
                    ObserveSettings.ALL,
                    List.<Setting<?>>of(LOG_FORMAT, Spelling.IGNORED),
                    HttpSettings.ALL)
            .flatMap(List::stream)
            .toList();

    /** What only the launcher or a client command reads. A service inherits these, and must not take them for typos. */
    private static final List<String> READ_ELSEWHERE =
            List.of("REGOLITH_JAVA_OPTS", "REGOLITH_OPA_MIRROR", "REGOLITH_TOKEN");

    static final List<String> NAMES = Stream.concat(ALL.stream().map(Setting::name), READ_ELSEWHERE.stream())
            .toList();

    private ServerSettings() {}

    /** The URL that is named for commands to ask, or else that of a service which runs here with these settings. */
    public static String serviceUrl(Settings settings) {
        return settings.get(SERVER).map(URI::toString).orElseGet(() -> {
            String host = settings.get(HOST);
            String reachable = List.of("0.0.0.0", "::").contains(host) ? "127.0.0.1" : host;
            return "%s://%s:%s"
                    .formatted(
                            settings.get(TlsFiles.CERTIFICATE).isPresent() ? "https" : "http",
                            reachable.contains(":") ? "[" + reachable + "]" : reachable,
                            settings.get(PORT));
        });
    }

    /** Throws a {@link io.regolith.settings.SettingException} for a setting that is mistyped or invalid. */
    static void validate(Settings settings) {
        List<String> referredTo = Stream.of(
                        ConfigFile.variablesReferredTo(settings),
                        settings.get(PullSettings.OPA_CONFIG)
                                .map(ConfigFile::variablesInOpas)
                                .orElse(List.of()),
                        settings.get(LibrarySettings.SEND_VARIABLES),
                        settings.get(LibrarySettings.RUNTIME_VARIABLES))
                .flatMap(List::stream)
                .toList();
        Spelling.check(settings, NAMES, referredTo);
        settings.validate(ALL);
        FleetSettings.signingKey(settings);
        Posture.of(settings, settings.get(HOST));
    }

    enum LogFormat {
        TEXT,
        JSON
    }

    enum LogLevel {
        DEBUG,
        INFO,
        WARN,
        ERROR,
        FATAL
    }
}
