package io.regolith.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.regolith.testing.service.PolicyClient;
import io.regolith.testing.service.PolicyFolder;
import io.regolith.testing.service.Scratch;
import io.regolith.testing.service.SharedService;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ServiceCommandsIT {
    private final Shell shell = new Shell().set("REGOLITH_PORT", String.valueOf(SharedService.SERVICE.port()));

    @Test
    void aChangeIsReplayedHeldApprovedAndRolledBack() {
        String folder = "cli/loop/1.0";
        String name = "shared/" + folder;
        SharedService.push(
                files -> files.policy(folder, "allow := input.n > 3").file(folder + "/release.yaml", "hold: always"));
        PolicyClient policy = SharedService.policy(folder);
        IntStream.rangeClosed(1, 4).forEach(n -> policy.result("{\"n\": " + n + "}"));
        PolicyFolder checkout = PolicyFolder.named("checkout")
                .policy(folder, "allow := input.n > 2")
                .policy("cli/fresh/1.0", "allow := true");

        assertThat(shell.exits(0, "replay", checkout.root(), "--policy", "cli/loop", "--fail-above", "25%"))
                .contains("held  " + name, "1 of 4 decisions change", "allow false to true: 1 decision", "{\"n\":3}");
        assertThat(shell.err()).contains("repository shared");
        assertThat(shell.exits(1, "replay", checkout.root().resolve("cli"), "--markdown", "--fail-above", "0.2"))
                .contains(
                        "| allow | false | true | 1 |",
                        "Above the threshold of 0.2: " + name,
                        "shared/cli/fresh/1.0: new")
                .doesNotContain("\"n\"", "deleted");

        SharedService.push(files -> files.policy(folder, "allow := true"));
        SharedService.push(files -> files.policy(folder, "allow := input.n > 2"));
        assertThat(shell.exits(1, "status", "--check")).containsPattern("held +" + name);
        assertThat(shell.exits(0, "revisions", name)).contains("1 of 4 decisions change");
        shell.exits(1, "approve", name, shell.json(0, "revisions", name).getString("revisions[1].id"));
        shell.exits(0, "approve", name);
        assertThat(policy.result("{\"n\": 3}")).isEqualTo("{\"allow\":true}");

        // Not to the revision between the two, which nobody approved.
        shell.exits(0, "rollback", name);
        assertThat(policy.result("{\"n\": 3}")).isEqualTo("{\"allow\":false}");
        shell.exits(1, "rollback", name);
        shell.exits(1, "reject", name);
    }

    @Test
    void aFieldsNameStaysTextInMarkdown() {
        String folder = "cli/markup/1.0";
        SharedService.publish(folder, "plain := true").result("{}");
        PolicyFolder checkout = PolicyFolder.named("shared")
                .policy(folder, "plain := true")
                .file(folder + "/more.rego", "package cli\nmarkup[\"<img>|[a](b)\\n# c\"] := true\n");

        assertThat(shell.exits(0, "replay", checkout.root(), "--policy", "cli/markup", "--markdown"))
                .contains("| \\<img\\>\\|\\[a\\](b) \\# c | undefined | true |");
    }

    @Test
    void decisionsAreSearchedExplainedAndFollowed() throws Exception {
        String name = "shared/cli/log/1.0";
        PolicyClient policy = SharedService.publish("cli/log/1.0", "echo := input.text");
        policy.result("{\"text\": \"a&b \\u009b\\u001b\"}");
        policy.result("{\"text\": \"second\"}");

        String id = shell.json(0, "decisions", "-p", name, "--since", "1h", "--field", "/input/text=a&b \u009b\033")
                .getString("decisions[0].id");
        assertThat(shell.exits(0, "explain", id))
                .contains("data.cli.log.echo = \"a&b \\u009b\\u001b\"", "policy.rego:3  echo := input.text");
        assertThat(shell.exits(0, "explain", id, "--test")).contains("test_decision_");
        shell.exits(2, "decisions", "--outcome", "maybe");

        try (var thread = Executors.newSingleThreadExecutor()) {
            Future<?> tail = thread.submit(() -> shell.run("decisions", "-p", name, "--follow", "-n", "1", "--json"));
            try {
                await().atMost(Duration.ofMinutes(1)).until(() -> shell.out().contains("second"));
                policy.result("{\"text\": \"third\"}");
                await().atMost(Duration.ofMinutes(1)).until(() -> shell.out().contains("third"));
            } finally {
                tail.cancel(true);
            }
        }
        assertThat(shell.out().lines()).hasSize(2);
    }

    @Test
    void aPolicyIsLockedExportedAndImported() {
        String folder = "cli/carried/1 0";
        String name = "shared/" + folder;
        SharedService.push(files -> files.policy(folder, "ok := true").file(folder + "/export-config.json", "{}"));
        Path bundle = Scratch.folder().resolve("bundle.zip");

        assertThat(shell.exits(0, "lock", name)).isEqualTo(name + " is now locked\n");
        assertThat(shell.json(0, "lock", name).getBoolean("changed")).isFalse();
        assertThat(shell.exits(0, "list", "cli/", "--state", "locked").lines())
                .hasSize(2)
                .last()
                .asString()
                .contains(name, "served,locked");
        shell.exits(0, "unlock", name);
        shell.exits(0, "export", name, "-o", bundle, "--key", bundle.resolveSibling("key.jwk"));
        assertThat(bundle.resolveSibling("key.jwk")).content().contains("Ed25519");
        assertThat(shell.exits(0, "import", bundle)).isEqualTo("Imported " + name + "\n");
        shell.exits(1, "import", bundle.resolveSibling("key.jwk"));
    }

    @Test
    void exitCodesTellARefusalFromAMistakeAndFromAnOutage() {
        shell.exits(1, "lock", "shared/cli/absent/1.0");
        shell.exits(2, "lock", "cli/absent");
        shell.set("REGOLITH_SERVER", "http://127.0.0.1:" + Scratch.freePort()).exits(3, "list");
        assertThat(shell.err()).startsWith("regolith: cannot reach the service");
    }
}
