package io.regolith.server;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import io.regolith.access.Posture;
import io.regolith.access.TokenTable;
import io.regolith.bundle.TrustList;
import io.regolith.catalog.CatalogSettings;
import io.regolith.database.Database;
import io.regolith.door.github.GitHubSettings;
import io.regolith.engine.NativeImage;
import io.regolith.http.HttpSettings;
import io.regolith.settings.Settings;
import io.regolith.source.OperatorSources;
import io.regolith.source.Synchronizer;
import io.regolith.source.XfscRepository;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** The life of the service's process: check the settings, open the database, run Quarkus, close the database. */
public final class Server {
    private static final Duration LONGEST_STOP = Duration.ofSeconds(60);

    /**
     * A decision never yields its virtual thread's carrier. With only one carrier for each core, a few runaway
     * decisions would hold up all the others; with many, the operating system shares the cores out.
     */
    private static final int CARRIERS = Math.max(64, Runtime.getRuntime().availableProcessors());

    private Server() {}

    /**
     * Serves until the process is told to stop.
     *
     * @param sources Git URLs and paths of folders
     * @return the exit code
     * @throws io.regolith.settings.SettingException if the service cannot start as it is configured
     * @throws io.regolith.database.DatabaseException if the embedded database cannot start
     */
    public static int run(Settings settings, List<String> sources) {
        System.setProperty("jdk.virtualThreadScheduler.parallelism", String.valueOf(CARRIERS));
        ServerSettings.validate(settings);
        TrustList.validate(settings);
        var _ = GitHubSettings.appKey(settings);
        var launch = new Launch.Serve(settings, OperatorSources.read(sources, settings, XfscRepository.SERVICE));
        String host = settings.get(ServerSettings.HOST);
        boolean needsTokens = Posture.of(settings, host).withoutTokens() == Posture.Openness.CLOSED
                && !Posture.namesCredentials(settings);
        TlsFiles.of(settings).ifPresent(files -> {
            var _ = TlsMaterial.of(files.read());
            TlsFiles.quarkusConfiguration(settings.get(ServerSettings.PORT)).forEach(System::setProperty);
        });
        Preflight.requireFreePorts(settings);
        return withDatabase(settings, Database::open, database -> {
            if (needsTokens) {
                Preflight.requireTokens(settings, database);
            }
            return runQuarkus(launch, database, null);
        });
    }

    /** Does some syncing without listening or serving, and returns the work's exit code. Throws as {@link #run} does. */
    public static int sync(Settings settings, ToIntFunction<Synchronizer> work) {
        ServerSettings.validate(settings);
        return withDatabase(
                settings, Database::open, database -> runWithoutListening(new Launch.Sync(settings, work), database));
    }

    /** Works on the API tokens, also beside a running service, and returns the work's exit code. */
    public static int withTokens(Settings settings, ToIntFunction<TokenTable> work) {
        return withDatabase(settings, Database::openOrJoin, database -> {
            try (Connection connection = Preflight.connect(settings, database)) {
                var table = new TokenTable(connection);
                int migrated = table.exists() ? 0 : migrate(settings, database);
                return migrated == 0 ? work.applyAsInt(table) : migrated;
            } catch (SQLException failure) {
                throw Preflight.unreachable(failure);
            }
        });
    }

    /** Sends the log to standard error, for a command whose output a program reads. */
    public static void keepLogOffOutput() {
        System.setProperty("quarkus.log.console.stderr", "true");
    }

    /** Quarkus does it when it starts. */
    private static int migrate(Settings settings, Database database) {
        ServerSettings.validate(settings);
        keepLogOffOutput(); // It is for a secret alone.
        return runWithoutListening(new Launch.Sync(settings, _ -> 0), database);
    }

    private static int withDatabase(
            Settings settings, BiFunction<Path, Optional<String>, Database> opener, ToIntFunction<Database> work) {
        if (NativeImage.isCurrent()) {
            NativeLimits.check(settings);
        }
        CountDownLatch stopped =
                delayExit(settings.get(ServerSettings.SHUTDOWN_TIMEOUT).plus(LONGEST_STOP));
        try (Database database = opener.apply(settings.get(Settings.HOME), settings.get(ServerSettings.DATABASE_URL))) {
            Preflight.requireConnection(settings, database);
            return work.applyAsInt(database);
        } finally {
            stopped.countDown();
        }
    }

    private static int runWithoutListening(Launch.Sync launch, Database database) {
        System.setProperty("quarkus.http.host-enabled", "false");
        return runQuarkus(launch, database, SyncApplication.class);
    }

    private static int runQuarkus(
            Launch launch, Database database, @Nullable Class<? extends QuarkusApplication> application) {
        Wiring.launch = launch;
        boolean json = launch.settings().get(ServerSettings.LOG_FORMAT) == ServerSettings.LogFormat.JSON;
        System.setProperty("quarkus.log.console.json.enabled", String.valueOf(json));
        new DatabaseTimeouts(database, launch.settings().get(CatalogSettings.DATABASE_TIMEOUT))
                .quarkusConfiguration()
                .forEach((key, value) -> System.setProperty(key, literal(value)));
        quarkusConfiguration(launch.settings(), database).forEach(System::setProperty);
        var exitCode = new AtomicInteger();
        Quarkus.run(application, (code, failure) -> {
            exitCode.set(code);
            if (failure != null) {
                report(failure);
            }
        });
        return exitCode.get();
    }

    private static Map<String, String> quarkusConfiguration(Settings settings, Database database) {
        return Map.of(
                "quarkus.http.host",
                settings.get(ServerSettings.HOST),
                "quarkus.http.port",
                settings.get(ServerSettings.PORT).toString(),
                "quarkus.http.idle-timeout",
                settings.get(ServerSettings.IDLE_TIMEOUT).toString(),
                "quarkus.http.limits.max-body-size",
                String.valueOf(settings.get(HttpSettings.MAX_BODY_SIZE).bytes()),
                "quarkus.log.category.\"io.regolith\".level",
                settings.get(ServerSettings.LOG_LEVEL).name(),
                "quarkus.shutdown.timeout",
                settings.get(ServerSettings.SHUTDOWN_TIMEOUT).toString(),
                "quarkus.datasource.username",
                literal(database.user()),
                "quarkus.datasource.password",
                literal(database.password()));
    }

    /** Quarkus leaves a failed start to its exit handler, such as one on a database that a newer version has migrated. */
    private static void report(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() instanceof Throwable cause) {
            root = cause;
        }
        System.err.println("regolith: " + root);
    }

    /** Keeps Quarkus from reading a dollar sign, as in a password, as the start of an expression. */
    private static String literal(String value) {
        return value.replace("$", "\\$");
    }

    /** On a signal the JVM halts when its hooks are done, and Quarkus's hook does not wait for the database. */
    public static CountDownLatch delayExit(Duration longest) {
        var stopped = new CountDownLatch(1);
        Runtime.getRuntime()
                .addShutdownHook(Thread.ofPlatform().name("await-stop").unstarted(() -> {
                    try {
                        boolean _ = stopped.await(longest.toSeconds(), TimeUnit.SECONDS);
                    } catch (InterruptedException _) {
                        Thread.currentThread().interrupt();
                    }
                }));
        return stopped;
    }
}
