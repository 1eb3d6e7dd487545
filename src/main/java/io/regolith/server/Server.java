package io.regolith.server;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import io.regolith.bundle.TrustList;
import io.regolith.catalog.CatalogSettings;
import io.regolith.database.Database;
import io.regolith.http.HttpSettings;
import io.regolith.settings.Settings;
import io.regolith.source.OperatorSources;
import io.regolith.source.Synchronizer;
import io.regolith.source.XfscRepository;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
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
        XfscEnvironment.requireEnforceable(settings);
        ServerSettings.validate(settings);
        TrustList.validate(settings);
        var launch = new Launch.Serve(settings, OperatorSources.read(sources, settings, XfscRepository.SERVICE));
        Preflight.requireFreePort(settings.get(ServerSettings.HOST), settings.get(ServerSettings.PORT));
        return runQuarkus(launch, null);
    }

    /** Does some syncing without listening or serving, and returns the work's exit code. Throws as {@link #run} does. */
    public static int sync(Settings settings, ToIntFunction<Synchronizer> work) {
        ServerSettings.validate(settings);
        System.setProperty("quarkus.http.host-enabled", "false");
        return runQuarkus(new Launch.Sync(settings, work), SyncApplication.class);
    }

    private static int runQuarkus(Launch launch, @Nullable Class<? extends QuarkusApplication> application) {
        Wiring.launch = launch;
        Settings settings = launch.settings();
        boolean json = settings.get(ServerSettings.LOG_FORMAT) == ServerSettings.LogFormat.JSON;
        System.setProperty("quarkus.log.console.json.enabled", String.valueOf(json));
        CountDownLatch stopped =
                delayExit(settings.get(ServerSettings.SHUTDOWN_TIMEOUT).plus(LONGEST_STOP));
        try (Database database =
                Database.open(settings.get(Settings.HOME), settings.get(ServerSettings.DATABASE_URL))) {
            var timeouts = new DatabaseTimeouts(database, settings.get(CatalogSettings.DATABASE_TIMEOUT));
            Preflight.requireConnection(timeouts.url(), database);
            timeouts.quarkusConfiguration().forEach((key, value) -> System.setProperty(key, literal(value)));
            quarkusConfiguration(settings, database).forEach(System::setProperty);
            var exitCode = new AtomicInteger();
            Quarkus.run(application, (code, _) -> exitCode.set(code));
            return exitCode.get();
        } finally {
            stopped.countDown();
        }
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

    /** Keeps Quarkus from reading a dollar sign, as in a password, as the start of an expression. */
    private static String literal(String value) {
        return value.replace("$", "\\$");
    }

    /** On a signal the JVM halts when its hooks are done, and Quarkus's hook does not wait for the database. */
    private static CountDownLatch delayExit(Duration longest) {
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
