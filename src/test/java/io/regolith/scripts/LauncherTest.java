package io.regolith.scripts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the launcher with a PATH of its own, a release server on loopback, and a {@code java} that prints its call. */
class LauncherTest {
    private static final List<String> TOOLS = List.of(
            "bash",
            "chmod",
            "cp",
            "curl",
            "cut",
            "dirname",
            "mkdir",
            "mktemp",
            "mv",
            "readlink",
            "rm",
            "sed",
            "sha256sum",
            "shasum",
            "tr",
            "uname",
            "wget");
    private static final String VERSION = "9.8.7";
    private static final String OPA = "echo 'Version: " + VERSION + "'";
    private static final String OTHER_OPA = "echo 'Version: " + VERSION + "0'";

    private final Map<String, String> environment = new HashMap<>();
    private final List<String> downloads = new CopyOnWriteArrayList<>();
    private Path home;
    private Path path;
    private Path cached;
    private HttpServer releases;
    private volatile String released = script(OPA);
    private volatile String checksum;

    @BeforeEach
    void install(@TempDir Path folder) throws Exception {
        home = folder.resolve("a home");
        path = Files.createDirectories(home.resolve("path"));
        cached = home.resolve(".cache/regolith/opa-" + VERSION + "/opa");
        for (String tool : TOOLS) {
            offer(tool);
        }
        for (String file : List.of("regolith", "lib/common.sh", "lib/java.sh", "lib/opa.sh", "lib/Download.java")) {
            write(home.resolve("archive/bin").resolve(file), Files.readString(Path.of("scripts", file)));
        }
        write(home.resolve("archive/wasm/opa-version"), VERSION + "\r\n");
        write(home.resolve("archive/lib/quarkus-run.jar"), "");
        Files.createSymbolicLink(path.resolve("regolith"), Path.of("../archive/bin/regolith"));

        checksum = sha256(released);
        releases = HttpServer.create(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0), 0);
        releases.createContext("/v" + VERSION + "/opa_", this::serveRelease);
        releases.start();

        environment.put("HOME", home.toString());
        environment.put("PATH", path.toString());
        environment.put("JAVA_HOME", java("25.0.1").toString());
        environment.put(
                "REGOLITH_OPA_MIRROR",
                "http://127.0.0.1:" + releases.getAddress().getPort());
    }

    @AfterEach
    void stopReleases() {
        releases.stop(0);
    }

    @Test
    void downloadsOpaOnce() throws Exception {
        write(path.resolve("opa"), script(OTHER_OPA));

        assertThat(launch("serve")).contains("opa=" + cached);
        assertThat(launch("serve")).contains("opa=" + cached);
        assertThat(downloads).hasSize(2);
        assertThat(cached).hasContent(released);
    }

    @Test
    void keepsOpaInTheServicesHomeForAUserWithoutACache() throws Exception {
        write(home.resolve(".cache"), "not a folder");
        environment.put("REGOLITH_HOME", home.resolve("state").toString());

        assertThat(launch("serve")).contains("opa=" + home.resolve("state/opa-" + VERSION + "/opa"));
    }

    @Test
    void downloadsWithJavaWhereThereIsNeitherCurlNorWget() throws Exception {
        Files.deleteIfExists(path.resolve("curl"));
        Files.deleteIfExists(path.resolve("wget"));
        write(
                Path.of(environment.get("JAVA_HOME"), "bin/java"),
                script("case $1 in *.java) exec '%s/bin/java' \"$@\"; esac"
                        .formatted(System.getProperty("java.home"))));

        launch("serve");

        assertThat(cached).hasContent(released);
    }

    @Test
    void neverRunsADownloadWithTheWrongChecksumAndStartsWithoutIt() throws Exception {
        released = script("echo > \"$HOME/ran\"; " + OPA);

        assertThat(launch("serve"))
                .anyMatch(line -> line.contains("published checksum"))
                .contains("opa=", "serve");
        assertThat(home.resolve("ran")).doesNotExist();
        assertThat(cached.getParent()).isEmptyDirectory();
    }

    @Test
    void keepsNoDownloadOfAnotherVersion() throws Exception {
        released = script(OTHER_OPA);
        checksum = sha256(released);

        assertThat(launch("serve")).contains("opa=");
        assertThat(cached.getParent()).isEmptyDirectory();
    }

    @Test
    void prefersTheSettingThenPathThenTheCacheThenGo() throws Exception {
        Path built = write(home.resolve("built"), script(OPA + " # from source"));
        write(path.resolve("go"), script("cp \"$HOME/built\" \"$GOBIN/opa\""));
        assertThat(launch("serve")).contains("opa=" + cached);
        assertThat(cached).hasSameTextualContentAs(built);

        assertThat(launch("serve")).contains("opa=" + cached).noneMatch(line -> line.contains("Building"));

        Path onPath = write(path.resolve("opa"), script(OPA));
        assertThat(launch("serve")).contains("opa=" + onPath);

        environment.put("OPA_BIN", built.toString());
        assertThat(launch("serve")).contains("opa=" + built);
        assertThat(downloads).isEmpty();
    }

    @Test
    void downloadsWhenGoFails() throws Exception {
        write(path.resolve("go"), script("exit 1"));

        assertThat(launch("serve")).contains("opa=" + cached);
    }

    @Test
    void saysThatTheChosenOpaIsAnotherVersion() throws Exception {
        environment.put("OPA_BIN", write(home.resolve("old"), script(OTHER_OPA)).toString());

        assertThat(launch("serve")).anyMatch(line -> line.contains("is not opa " + VERSION));
        assertThat(downloads).isEmpty();
    }

    @Test
    void helpsAndAsksAServiceWithoutOpa() throws Exception {
        assertThat(launch("serve", "--help")).endsWith("serve", "--help");
        assertThat(launch("status")).endsWith("status");
        assertThat(launch("sync", "--server=http://localhost")).contains("sync");
        assertThat(downloads).isEmpty();
    }

    @Test
    void passesOverAnOldJava() throws Exception {
        environment.put("JAVA_HOME", java("17.0.15").toString());
        Path recent = java("25");
        write(path.resolve("java"), script("echo '    java.home = " + recent + "' >&2"));

        assertThat(launch()).contains("java=25");
    }

    @Test
    void letsTheOperatorOverrideItsFlags() throws Exception {
        assertThat(launch("serve", "my rules")).contains("-XX:+UseSerialGC").endsWith("serve", "my rules");

        environment.put("REGOLITH_JAVA_OPTS", "-XX:+UseG1GC  -Xmx1g");
        assertThat(launch("serve"))
                .containsSequence("-XX:+UseG1GC", "-Xmx1g", "-jar")
                .doesNotContain("-XX:+UseSerialGC");
    }

    private List<String> launch(String... arguments) throws Exception {
        List<String> command = new ArrayList<>(List.of(path.resolve("regolith").toString()));
        command.addAll(List.of(arguments));
        var builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().clear();
        builder.environment().putAll(environment);
        Process process = builder.start();
        List<String> output = process.inputReader(UTF_8).readAllLines();
        assertThat(process.waitFor()).as("%s", output).isZero();
        return output;
    }

    private void serveRelease(HttpExchange exchange) throws IOException {
        try (exchange) {
            String file = exchange.getRequestURI().getPath();
            downloads.add(file);
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody()
                    .write((file.endsWith(".sha256") ? checksum + "  opa\n" : released).getBytes(UTF_8));
        }
    }

    private Path java(String version) throws IOException {
        Path java = home.resolve("java-" + version);
        write(java.resolve("release"), "JAVA_VERSION=\"" + version + "\"\n");
        write(java.resolve("bin/java"), script("printf '%s\\n' java=" + version + " \"opa=$OPA_BIN\" \"$@\""));
        return java;
    }

    private void offer(String tool) throws IOException {
        List<Path> found = Stream.of(System.getenv("PATH").split(":"))
                .map(folder -> Path.of(folder, tool))
                .filter(Files::isExecutable)
                .toList();
        if (!found.isEmpty()) {
            write(path.resolve(tool), script("exec '" + found.getFirst() + "' \"$@\""));
        }
    }

    private static String script(String body) {
        return "#!/bin/sh\n" + body + "\n";
    }

    private static Path write(Path file, String content) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, content);
        return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
    }

    private static String sha256(String text) throws Exception {
        return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
    }
}
