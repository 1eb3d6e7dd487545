package io.regolith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.testing.service.GitHttpServer;
import io.regolith.testing.service.GitRepository;
import io.regolith.testing.service.PolicyFolder;
import io.regolith.testing.service.Scratch;
import io.regolith.testing.service.Service;
import io.regolith.testing.service.SharedService;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SyncCommandIT {
    private static final String DOOR = "house/door/1.0";

    private final Service regolith = new Service();

    @Test
    void fillsTheDatabaseThatAServiceThenServes() {
        var git = new GitRepository("ci");
        String commit = git.push(files -> files.policy(DOOR, "open := true").policy("shed/door/1.0", "open := }"));
        try (var server = new GitHttpServer(git)) {
            regolith.set("POLICY_REPO", server.url())
                    .set("POLICY_REPO_USER", "ci")
                    .set("POLICY_REPO_PASS", GitHttpServer.TOKEN)
                    .set("DB_NAME", "policy");
            assertThat(regolith.run("sync", "-repoFolder=house"))
                    .as(regolith::log)
                    .isZero();
        }
        assertThat(regolith.log())
                .contains("activated  ci/" + DOOR, "ci at " + commit + ": 1 activated", "DB_NAME no longer applies");

        var namesake = new GitRepository("ci");
        namesake.push(files -> files.policy(DOOR, "open := false"));
        PolicyFolder broken = PolicyFolder.named("draft").policy(DOOR, "open := }");
        assertThat(regolith.run("sync", namesake.url(), broken.root().toString()))
                .isOne();
        assertThat(regolith.log())
                .contains(
                        "the repository ci is synced from http://",
                        "draft/" + DOOR + ": policy.rego:3: rego_parse_error");

        try (Service service = regolith.start()) {
            assertThat(service.policy("ci/" + DOOR).result("{}")).isEqualTo("{\"open\":true}");
        }
    }

    @Test
    void asksARunningService() {
        Service service = SharedService.SERVICE;
        String url = "http://127.0.0.1:" + service.port();
        var git = new GitRepository("asked");
        try (var server = new GitHttpServer(git)) {
            service.http()
                    .contentType("application/json")
                    .body(Map.of("url", server.url(), "token", GitHttpServer.TOKEN))
                    .post("/api/v1/sources")
                    .then()
                    .statusCode(201);
            git.push(files -> files.policy(DOOR, "open := true"));
            assertThat(regolith.run("sync", "--server", url, "asked"))
                    .as(regolith::log)
                    .isZero();
            assertThat(service.policy("asked/" + DOOR).result("{}")).isEqualTo("{\"open\":true}");

            git.push(files -> files.delete(DOOR + "/policy.rego").policy("shed/door/1.0", "open := }"));
            assertThat(regolith.run("sync", "--server", url, "asked")).isOne();
            assertThat(regolith.log()).contains("rejected   asked/shed/door/1.0", "deleted    asked/" + DOOR);
        } finally {
            service.http().delete("/api/v1/sources/asked");
        }
    }

    @Test
    void failsWithoutAServiceOrASource() {
        assertThat(regolith.run("sync", "--server", "http://127.0.0.1:" + Scratch.freePort()))
                .isOne();
        assertThat(regolith.log()).contains("cannot reach the service");
        assertThat(regolith.run("sync")).isEqualTo(2);
        assertThat(regolith.log()).startsWith("regolith: nothing to sync");
    }
}
