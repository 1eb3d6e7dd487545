package io.regolith.door.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.cli.git.GitCommand;
import io.regolith.testing.service.Scratch;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine;

/** A work tree and the bare repository that it pushes to, driven by shell scripts and the real {@code git}. */
final class Workbench {
    static final Path FILES = Path.of("src/test/resources/git-gate").toAbsolutePath();

    private final Path folder = Scratch.folder();
    private final Map<String, String> environment = new HashMap<>();

    /** What a script printed, and how it ended. */
    record Run(int exitCode, String output) {
        /** What the hook said. */
        List<String> hookLines() {
            return output.lines()
                    .filter(line -> line.startsWith("remote: regolith: "))
                    .map(line -> line.substring("remote: regolith: ".length()).stripTrailing())
                    .toList();
        }
    }

    Workbench(Map<String, String> environment) {
        this.environment.putAll(Map.of("GIT_CONFIG_GLOBAL", "/dev/null", "GIT_CONFIG_SYSTEM", "/dev/null"));
        this.environment.putAll(environment);
        this.environment.put("ORIGIN", origin().toString());
    }

    /** Makes both repositories, with {@code main} and {@code dev} at one commit. */
    Workbench begin(String initOptions) {
        succeed("""
                git init -q --template= -b main %1$s; git init -q --template= -b main %1$s --bare "$ORIGIN"
                git -C "$ORIGIN" config receive.denyDeleteCurrent ignore
                git config user.name Dev; git config user.email dev@example.com; git remote add origin "$ORIGIN"
                commit; as kim main main:dev
                """.formatted(initOptions));
        return this;
    }

    Path origin() {
        return folder.resolve("origin.git");
    }

    /** Runs {@code regolith git install-hook} for the bare repository. */
    Workbench install(String... options) {
        String[] arguments = Stream.concat(Stream.of("install-hook", origin().toString()), Stream.of(options))
                .toArray(String[]::new);
        var printed = new StringWriter();
        var command = new CommandLine(new GitCommand()).setOut(new PrintWriter(printed));
        assertThat(command.execute(arguments)).isZero();
        assertThat(printed.toString()).startsWith("Installed " + origin());
        return this;
    }

    String refs() {
        return succeed("git -C \"$ORIGIN\" for-each-ref");
    }

    String succeed(String script) {
        Run run = run(script);
        assertThat(run.exitCode()).as(run.output()).isZero();
        return run.output();
    }

    Run run(String script) {
        try {
            var command = new ProcessBuilder("sh", "-c", Files.readString(FILES.resolve("prelude.sh")) + script)
                    .directory(Files.createDirectories(folder.resolve("work")).toFile())
                    .redirectErrorStream(true);
            command.environment().keySet().retainAll(Set.of("PATH"));
            command.environment().putAll(environment);
            Process shell = command.start();
            shell.getOutputStream().close();
            String output = new String(shell.getInputStream().readAllBytes(), UTF_8);
            return new Run(shell.waitFor(), output);
        } catch (IOException | InterruptedException failure) {
            throw new IllegalStateException(failure);
        }
    }
}
