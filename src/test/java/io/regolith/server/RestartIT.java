package io.regolith.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.is;

import io.regolith.testing.service.GitRepository;
import io.regolith.testing.service.PolicyClient;
import io.regolith.testing.service.Service;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class RestartIT {
    @Test
    void aRestartServesFromTheDatabaseWithoutGitOrOpa() throws Exception {
        var git = new GitRepository("policies");
        git.push(files -> files.policy("a/broken/1", "_ := )")
                .policy("a/locked/1", "_ := 1")
                .policy("a/open/1", "_ := data.n")
                .file("a/open/1/data.json", "{\"n\": 7}"));

        try (Service service = new Service(git.url()).start()) {
            PolicyClient open = service.policy("policies/a/open/1");
            PolicyClient locked = service.policy("policies/a/locked/1");
            locked.lock().statusCode(200);

            // The killed service leaves its database running, and the next one must take that over.
            service.kill();
            Path elsewhere = Files.move(git.path(), git.path().resolveSibling("elsewhere"));
            service.set("OPA_BIN", elsewhere.resolve("no-opa").toString()).start();

            assertThat(open.result("{}")).isEqualTo("7");
            locked.evaluate("{}").statusCode(403);
            service.sync("policies").statusCode(502).body("code", is("source_unavailable"));

            // Only a changed policy needs opa, and one that could not be compiled is not held against its files.
            Files.move(elsewhere, git.path());
            git.push(files -> files.policy("a/open/1", "_ := 8"));
            service.sync("policies")
                    .body("policies.outcome", contains("rejected", "unchanged", "rejected"))
                    .body(
                            "policies.findResults { it.errors[0]?.code }",
                            contains("rego_parse_error", "compiler_unavailable"));
            open.revisions().body("revisions.state", contains("active"));
            assertThat(open.result("{}")).isEqualTo("7");

            service.stop();
            assertThat(service.home().resolve("postgres/data")).isDirectoryNotContaining("glob:**/postmaster.pid");
        }
    }
}
