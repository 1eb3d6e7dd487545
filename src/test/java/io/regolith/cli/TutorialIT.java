package io.regolith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.testing.service.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the tutorial's commands in one shell, through the real launcher, and looks for the output that it promises. */
@Tag("slow")
class TutorialIT {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```sh\n(.*?)^```");
    private static final String PROMISE = "# ";
    private static final String NEXT_COMMAND = "--- next command ---";

    @Test
    void everyCommandPrintsWhatTheTutorialSays(@TempDir Path folder) throws Exception {
        List<Step> steps = steps(Files.readString(Path.of("docs/tutorial.md")));

        List<String> outputs = List.of(run(steps, folder).split(NEXT_COMMAND, -1));

        assertThat(steps).anyMatch(step -> !step.promises().isEmpty());
        for (int index = 0; index < steps.size(); index++) {
            Step step = steps.get(index);
            for (String promise : step.promises()) {
                assertThat(outputs.get(index)).as(step.command()).contains(promise);
            }
        }
    }

    private record Step(String command, List<String> promises) {}

    private static List<Step> steps(String tutorial) {
        List<Step> steps = new ArrayList<>();
        BLOCK.matcher(tutorial)
                .results()
                .flatMap(block -> block.group(1).lines())
                .forEach(line -> {
                    if (line.startsWith(PROMISE)) {
                        steps.getLast().promises().add(line.substring(PROMISE.length()));
                    } else {
                        steps.add(new Step(line, new ArrayList<>()));
                    }
                });
        return steps;
    }

    private static String run(List<Step> steps, Path folder) throws IOException, InterruptedException {
        String port = String.valueOf(Scratch.freePort());
        String script = steps.stream()
                .map(step -> step.command().replace("8081", port))
                .collect(Collectors.joining(
                        "\necho '" + NEXT_COMMAND + "'\n", "set -e\ntrap 'kill %1 || true; wait' EXIT\n", ""));
        Path output = folder.resolve("output");
        var shell = new ProcessBuilder("bash", "-c", script)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        prepare(shell.environment(), port);
        Process process = shell.start();
        if (!process.waitFor(Duration.ofMinutes(8))) {
            process.descendants().forEach(ProcessHandle::destroy);
        }
        int exitCode = process.waitFor();
        String printed = Files.readString(output);
        assertThat(exitCode).as(printed).isZero();
        return printed;
    }

    private static void prepare(Map<String, String> environment, String port) {
        environment.keySet().removeIf(name -> name.startsWith("REGOLITH_"));
        environment.put("REGOLITH_PORT", port);
        environment.put("REGOLITH_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
        environment.put("JAVA_HOME", System.getProperty("java.home"));
        environment.put("PATH", Path.of("scripts").toAbsolutePath() + ":" + environment.get("PATH"));
        environment.put("GIT_CONFIG_GLOBAL", "/dev/null");
        for (String role : List.of("AUTHOR", "COMMITTER")) {
            environment.put("GIT_" + role + "_NAME", "Tutorial");
            environment.put("GIT_" + role + "_EMAIL", "tutorial@example.com");
        }
    }
}
