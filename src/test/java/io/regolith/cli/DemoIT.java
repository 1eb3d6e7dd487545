package io.regolith.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.regolith.testing.service.Scratch;
import io.regolith.testing.service.Service;
import io.restassured.path.json.JsonPath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DemoIT {
    @Test
    void showsTheWholeLoopAndLeavesNothingBehind() throws IOException {
        Path folder;
        // No database answers there, so a demo that used the user's settings would not start.
        Service demo = new Service()
                .set("REGOLITH_DATABASE_URL", "postgres://user:secret@127.0.0.1:" + Scratch.freePort() + "/real");
        try (demo;
                Stream<Path> examples = Files.find(Path.of("policies"), 4, (file, _) -> file.endsWith("policy.rego"))) {
            demo.begin("demo", "--json");
            await().atMost(Duration.ofMinutes(3))
                    .untilAsserted(() -> assertThat(demo.log()).contains("\"held\""));
            JsonPath guide = JsonPath.from(demo.log()
                    .lines()
                    .filter(line -> line.startsWith("{"))
                    .findFirst()
                    .orElseThrow());
            folder = Path.of(guide.getString("folder"));
            Shell shell = new Shell().set("REGOLITH_SERVER", guide.getString("server"));

            assertThat(shell.json(0, "list", "demo/", "--state", "served").getList("policies"))
                    .hasSize((int) examples.count());
            assertThat(shell.json(0, "decisions").getList("decisions.evaluationId"))
                    .containsOnly("generated-by-regolith-demo");
            assertThat(shell.exits(0, "replay", folder)).contains("allow false to true", "1 held");
            assertThat(shell.json(0, "sync", "--server", guide.getString("server"))
                            .getList("sources[0].policies.outcome"))
                    .containsOnly("held", "unchanged");
            shell.exits(0, "approve", guide.getString("held"));
        }
        assertThat(folder.getParent()).doesNotExist();
        assertThat(demo.home()).doesNotExist();
    }
}
