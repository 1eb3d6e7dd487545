package io.regolith.source;

import static io.regolith.testing.service.SharedService.FOLDER;
import static io.regolith.testing.service.SharedService.GIT;
import static io.regolith.testing.service.SharedService.SERVICE;
import static io.regolith.testing.service.SharedService.policy;
import static io.regolith.testing.service.SharedService.publish;
import static io.regolith.testing.service.SharedService.push;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.is;

import io.regolith.testing.service.GitRepository;
import io.regolith.testing.service.PolicyClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SyncIT {
    @Test
    void aPushedCommitChangesTheAnswerAndAddsARevision() {
        PolicyClient policy = publish("sync/pushed/1.0", "_ := 1");
        String commit = GIT.push(files -> files.policy("sync/pushed/1.0", "_ := 2"));
        assertThat(policy.result("{}")).isEqualTo("1");

        SERVICE.sync("shared").body("commit", is(commit), policy.inSyncAnswer() + ".outcome", is("activated"));

        assertThat(policy.result("{}")).isEqualTo("2");
        policy.revisions()
                .body("revisions.state", contains("active", "superseded"))
                .body("revisions[0].commit", is(commit), "revisions[0].author", is(GitRepository.AUTHOR));
        SERVICE.sync("shared").body(policy.inSyncAnswer() + ".outcome", is("unchanged"));
    }

    @Test
    void aForcePushBringsAnEarlierRevisionBack() {
        PolicyClient policy = publish("sync/forced/1.0", "_ := 1");
        String first = policy.revisions().extract().path("revisions[0].id");
        publish("sync/forced/1.0", "_ := 2");
        GIT.git("reset", "--hard", "HEAD~");

        push(_ -> {});

        assertThat(policy.result("{}")).isEqualTo("1");
        policy.revisions().body("revisions.state", contains("active", "superseded"), "revisions[0].id", is(first));
    }

    @Test
    void onlyAPolicysOwnFilesMakeARevision() {
        PolicyClient policy = policy("sync/files/1.0");
        push(files -> files.policy("any/depth/sync/files/1.0", "_ := data.n")
                .file("any/depth/sync/files/1.0/data.json", "{\"n\": 1}"));
        push(files -> files.file("any/depth/sync/files/1.0/README.md", "Notes"));
        policy.revisions().body("revisions", hasSize(1));

        push(files -> files.file("any/depth/sync/files/1.0/data.json", "{\"n\": 2}")
                .file("any/depth/sync/files/1.0/export-config.json", "{}"));

        assertThat(policy.result("{}")).isEqualTo("2");
        policy.revisions().body("revisions[0].files", contains("data.json", "export-config.json", "policy.rego"));
    }

    @Test
    void aPolicyDeletedFromGitKeepsServing() {
        PolicyClient policy = publish("sync/deleted/1.0", "_ := 1");
        push(files -> files.delete("sync/deleted/1.0/policy.rego"));
        assertThat(policy.result("{}")).isEqualTo("1");
    }

    @Test
    void aCommitsPoliciesGoLiveTogether() {
        GIT.push(files -> Stream.of("a", "b", "c", "d")
                .forEach(name -> files.policy("sync/together_" + name + "/1.0", "_ := 1")));

        CompletableFuture<?> sync =
                CompletableFuture.runAsync(() -> SERVICE.sync("shared").statusCode(200), Thread::startVirtualThread);
        while (!sync.isDone()) {
            assertThat(countListed("together_")).isIn(0, 4);
        }

        sync.join();
        assertThat(countListed("together_")).isEqualTo(4);
    }

    @Test
    void aDamagedCloneIsReplaced() throws Exception {
        PolicyClient policy = publish("sync/recloned/1.0", "_ := 1");
        try (Stream<Path> clones = Files.list(SERVICE.home().resolve("clones"))) {
            // Other tests' sources may have left clones too.
            for (Path clone : clones.toList()) {
                Files.createFile(clone.resolve("refs/heads/fetched.lock"));
            }
        }

        publish("sync/recloned/1.0", "_ := 2");

        assertThat(policy.result("{}")).isEqualTo("2");
    }

    @Test
    void aFolderIsWatched() {
        PolicyClient policy = SERVICE.policy("watched/sync/saved/1.0");
        for (String value : new String[] {"1", "2"}) {
            FOLDER.policy("sync/saved/1.0", "_ := " + value);
            await().atMost(Duration.ofMinutes(1))
                    .untilAsserted(() -> assertThat(policy.result("{}")).isEqualTo(value));
        }
    }

    private static int countListed(String name) {
        return SERVICE.http().queryParam("policyName", name).get("/v1/policies").path("policies.size()");
    }
}
