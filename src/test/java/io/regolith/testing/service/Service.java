package io.regolith.testing.service;

import static io.regolith.testing.service.Scratch.unchecked;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.restassured.RestAssured;
import io.restassured.response.ValidatableResponse;
import io.restassured.specification.RequestSpecification;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The packaged service as a process of its own, with a free port and a fresh {@code REGOLITH_HOME}. A start takes some
 * seconds, so use the {@link SharedService} unless a test needs a restart or settings of its own.
 */
public final class Service implements AutoCloseable {
    static final Path JAR = Path.of("target/quarkus-app/quarkus-run.jar");
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    /** For a quick start rather than for speed later. */
    private static final List<String> JVM_FLAGS = List.of(
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-XX:MetaspaceSize=256m",
            "-Xmn128m",
            "-Xmx1g",
            "-Xss4m",
            "-Xlog:disable", // Remarks on the class archive would mix with what the service prints.
            "-XX:-DontCompileHugeMethods",
            "-XX:+UnlockDiagnosticVMOptions",
            "-XX:-AOTAdapterCaching",
            "--enable-native-access=ALL-UNNAMED",
            "--sun-misc-unsafe-memory-access=allow");

    private final Path folder = Scratch.folder();
    private final int port = Scratch.freePort();
    private final List<String> sources;
    private final Map<String, String> settings = new HashMap<>();
    private final List<ProcessHandle> orphans = new ArrayList<>();

    private int probePort = port;
    private Process process;

    /** A service for these Git URLs and folders, which has not started yet. */
    public Service(String... sources) {
        assertThat(JAR).as("the packaged service; build it with: mvn package").exists();
        this.sources = List.of(sources);
        set("REGOLITH_HOME", home().toString()).set("REGOLITH_PORT", String.valueOf(port));
        // No timer comes between a push and the sync that a test asks for.
        set("REGOLITH_SYNC_INTERVAL", "1h").set("REGOLITH_EGRESS_ALLOW", "127.0.0.1");
        Scratch.atExit(this::close);
    }

    /** Sets an environment variable for the next start. */
    public Service set(String name, String value) {
        settings.put(name, value);
        return this;
    }

    /** Serves health and metrics on a free port of their own from the next start on, and returns that port. */
    public int separateProbes() {
        probePort = Scratch.freePort();
        set("METRICS_ADDR", ":" + probePort);
        return probePort;
    }

    /** Starts, or starts again on the same home and port, and returns when the service is ready. */
    public Service start() {
        return startWith(ClassArchive.flag());
    }

    Service startWith(String archiveFlag) {
        launch(archiveFlag, serveCommand());
        await().atMost(PATIENCE)
                .failFast(() -> assertThat(process.isAlive()).as(this::log).isTrue())
                .ignoreExceptions()
                .until(() -> http().port(probePort).get("/readiness").statusCode() == 200);
        return this;
    }

    /** Starts a service that is expected to refuse, and returns its exit code. */
    public int startAndAwaitExit() {
        launch(ClassArchive.flag(), serveCommand());
        return awaitExit();
    }

    /** Runs another command of {@code regolith} with this service's home and settings, and returns its exit code. */
    public int run(String... arguments) {
        begin(arguments);
        return awaitExit();
    }

    /** As {@link #run}, without waiting for the end. */
    public void begin(String... arguments) {
        launch(ClassArchive.flag(), List.of(arguments));
    }

    /** Sends SIGTERM and waits for the end. */
    public Service stop() {
        process.destroy();
        awaitExit();
        return this;
    }

    /** Sends SIGKILL, which leaves the embedded database running. */
    public Service kill() {
        process.descendants().forEach(orphans::add);
        process.destroyForcibly();
        awaitExit();
        return this;
    }

    @Override
    public void close() {
        if (process != null) {
            stop();
        }
        orphans.forEach(ProcessHandle::destroyForcibly);
    }

    public Path home() {
        return folder.resolve("home");
    }

    public int port() {
        return port;
    }

    /** All that the process has printed since its last start. */
    public String log() {
        return unchecked(() -> Files.readString(folder.resolve("log")));
    }

    /** A request to this service. */
    public RequestSpecification http() {
        return RestAssured.given().baseUri("http://127.0.0.1").port(port);
    }

    /** The routes of {@code repository/group/name/version}. */
    public PolicyClient policy(String id) {
        return new PolicyClient(this, id);
    }

    /** The audit trail of one policy, repository or URL, newest first. */
    public ValidatableResponse audit(String subject) {
        return http().queryParam("subject", subject).get("/api/v1/audit").then().statusCode(200);
    }

    public ValidatableResponse sync(String repository) {
        return http().post("/api/v1/sources/{repository}/sync", repository).then();
    }

    private List<String> serveCommand() {
        return Stream.concat(Stream.of("serve"), sources.stream()).toList();
    }

    private void launch(String archiveFlag, List<String> arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(JVM_FLAGS);
        command.addAll(List.of(archiveFlag, "-jar", JAR.toString()));
        command.addAll(arguments);
        var builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("REGOLITH_"));
        builder.environment().putAll(settings);
        process = unchecked(builder::start);
    }

    private int awaitExit() {
        if (!unchecked(() -> process.waitFor(PATIENCE))) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
            throw new AssertionError("the service did not end:\n" + log());
        }
        return process.exitValue();
    }
}
