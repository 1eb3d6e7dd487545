package io.regolith.api;

import static io.regolith.testing.service.SharedService.SERVICE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.hasItems;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.notNullValue;
import static org.hamcrest.Matchers.nullValue;

import io.regolith.builtin.keys.Hash;
import io.regolith.testing.service.GitHttpServer;
import io.regolith.testing.service.GitRepository;
import io.regolith.testing.service.GitSshServer;
import io.regolith.testing.service.PolicyClient;
import io.regolith.testing.service.PolicyFolder;
import io.regolith.testing.service.SshKey;
import io.restassured.http.ContentType;
import io.restassured.response.ValidatableResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;

/** Sources that are added through the API. Each test has a repository of its own, named after it. */
class SourcesApiIT {
    private static final String SOURCES = "/api/v1/sources";
    private static final String DOOR = "house/door/1.0";
    private static final String OPEN = "{\"open\":true}";
    private static final String SHUT = "{\"open\":false}";

    private String name;
    private GitRepository git;
    private GitHttpServer server;
    private PolicyClient door;

    @BeforeEach
    void serveARepository(TestInfo test) {
        name = test.getTestMethod().orElseThrow().getName();
        git = new GitRepository(name);
        git.push(files -> files.policy(DOOR, "open := true"));
        server = new GitHttpServer(git);
        door = SERVICE.policy(name + "/" + DOOR);
    }

    @AfterEach
    void removeTheSource() {
        SERVICE.http().delete(SOURCES + "/" + name);
        server.close();
    }

    @Test
    void aSourceShowsItsCommitAndErrorsButNoSecret() {
        add(Map.of("webhook", Map.of("provider", "gitlab", "secret", "h00k")));
        String commit = push(files -> files.policy("house/broken/1.0", "open := }"));

        String lastSuccess = show().body("state", is("partial"), "commit", is(commit), "url", is(server.url()))
                .body("errors[0].policy", is(name + "/house/broken/1.0"), "errors[0].location.row", is(3))
                .body("credentials", is("token"), "definedBy", is("api"), "lastSuccess", notNullValue())
                .extract()
                .path("lastSuccess");

        put(Map.of("url", server.url(), "token", "wr0ng")).statusCode(200);
        SERVICE.sync(name).statusCode(502).body("code", is("source_unavailable"));
        show().body("state", is("failed"), "commit", is(commit), "lastSuccess", is(lastSuccess))
                .body("errors.message", contains(containsString("refused the credentials")));
        assertThat(door.result("{}")).isEqualTo(OPEN);
        String listing = SERVICE.http()
                .get(SOURCES)
                .then()
                .body("sources.repository", hasItems(name, "shared", "watched"))
                .extract()
                .asString();
        assertThat(listing + SERVICE.log()).doesNotContain(GitHttpServer.TOKEN, "wr0ng", "h00k");
    }

    @Test
    void servesASubFolderOverSsh() throws IOException {
        git.push(files -> files.policy("prod/house/door/1.0", "open := false"));
        try (var ssh = new GitSshServer(git)) {
            Map<String, String> login =
                    Map.of("key", ssh.admit(SshKey.generate()).privateText(), "knownHosts", ssh.knownHost());
            put(Map.of("url", ssh.url(), "ssh", login, "folder", "prod"))
                    .statusCode(201)
                    .body(not(containsString("PRIVATE")));
            SERVICE.sync(name).statusCode(200);
            assertThat(door.result("{}")).isEqualTo(SHUT);

            put(Map.of("url", ssh.url(), "ssh", login, "folder", "prdo"));
            SERVICE.sync(name).statusCode(502).body("detail", containsString("it has no folder prdo/"));
        }
    }

    @Test
    void refusesWhatTheApiMayNotDo() {
        add(Map.of());

        post(Map.of("url", server.url())).statusCode(409).body("code", is("source_exists"));
        post(Map.of("url", server.url(), "repository", "shared"))
                .statusCode(409)
                .body("code", is("source_exists"));
        SERVICE.http().delete(SOURCES + "/shared").then().statusCode(409).body("code", is("source_read_only"));
        SERVICE.http().delete(SOURCES + "/none").then().statusCode(404).body("code", is("unknown_source"));
        put(Map.of("url", git.url())).statusCode(403).body("code", is("source_not_allowed"));
        put(Map.of("path", git.path().toString())).statusCode(403);
        put(Map.of("url", server.url(), "repository", "other")).statusCode(400);
        put(Map.of("url", server.url(), "token", Map.of("env", "HOME")))
                .statusCode(400)
                .body("code", is("invalid_source"), "detail", containsString("token must be a string"));
    }

    @Test
    void aPushWebhookMakesTheChangeLive() {
        add(Map.of("branch", "main", "webhook", Map.of("provider", "github", "secret", "h00k")));
        git.push(files -> files.policy(DOOR, "open := false"));

        deliver("push", "main", "wrong").statusCode(401).body("code", is("invalid_signature"));
        deliver("ping", "main", "h00k").statusCode(200).body("syncing", is(false));
        deliver("push", "topic", "h00k").statusCode(200).body("syncing", is(false));
        SERVICE.http().post(SOURCES + "/shared/webhook").then().statusCode(401);
        assertThat(door.result("{}")).isEqualTo(OPEN);

        deliver("push", "main", "h00k").statusCode(202);
        await().atMost(Duration.ofMinutes(1)).until(() -> door.result("{}"), is(SHUT));
    }

    @Test
    void aDeletedPolicyIsMarkedAndKeepsServing() {
        add(Map.of());

        push(files -> files.delete(DOOR + "/policy.rego"));
        show().body("deleted.policy", contains(door.id()), "deleted.retired", contains(false));
        door.revisions().body("deleted.deletedAt", notNullValue());
        assertThat(door.result("{}")).isEqualTo(OPEN);

        push(files -> files.policy(DOOR, "open := true"));
        show().body("deleted", empty(), "state", is("synced"));
        door.revisions().body("deleted", nullValue());
    }

    @Test
    void aRetiredPolicyComesBackWithItsLock() {
        add(Map.of("onDelete", "retire"));
        door.lock().statusCode(200);

        push(files -> files.delete(DOOR + "/policy.rego"));
        door.evaluate("{}").statusCode(404);
        door.unlock().statusCode(404);

        push(files -> files.policy(DOOR, "open := }"));
        door.evaluate("{}").statusCode(404);

        git.push(files -> files.policy(DOOR, "open := true"));
        SERVICE.sync(name).body(door.inSyncAnswer() + ".outcome", is("activated"), "deleted", empty());
        door.evaluate("{}").statusCode(403);
        door.unlock().statusCode(200);
        assertThat(door.result("{}")).isEqualTo(OPEN);

        SERVICE.http().delete(SOURCES + "/" + name).then().statusCode(204);
        door.evaluate("{}").statusCode(404);
        SERVICE.sync(name).statusCode(404);
    }

    @Test
    void aLibraryTouchesOnlyItsUsers() {
        PolicyClient gate = SERVICE.policy(name + "/house/gate/1.0");
        add(Map.of());
        push(files -> files.policy("house/gate/1.0", "import data.lib.hours\n\nopen := hours.within(input.hour)")
                .file("house/gate/1.0/more.rego", "package house.gate\n\nkeeper := data.keeper\n")
                .file("house/gate/1.0/more_test.rego", "package house.gate\n\ntest_keeper if keeper\n")
                .file("house/gate/1.0/data.yaml", "keeper: Ann\n")
                .file("lib/hours.rego", "package lib.hours\n\nwithin(hour) := hour < 18\n"));
        assertThat(gate.result("{\"hour\":9}")).isEqualTo("{\"keeper\":\"Ann\",\"open\":true}");
        SERVICE.http()
                .get("/v1/policies?data=true&policyName=^gate$")
                .then()
                .body("policies.find { it.repository == '" + name + "' }.data", is("{\"keeper\":\"Ann\"}"));

        git.push(files -> files.file("lib/hours.rego", "package lib.hours\n\nwithin(hour) := }\n"));
        SERVICE.sync(name)
                .body(gate.inSyncAnswer() + ".errors[0].location.file", is("lib/hours.rego"))
                .body(door.inSyncAnswer() + ".outcome", is("unchanged"));
    }

    @Test
    void anotherModuleCannotStandInForTheWrongPackage() {
        add(Map.of());

        git.push(files -> files.file(DOOR + "/policy.rego", "# Shuts it.\npackage house.doro\n\nopen := false\n")
                .file(DOOR + "/more.rego", "package house.door\n\nopen := true\n"));

        SERVICE.sync(name)
                .body(door.inSyncAnswer() + ".errors.code", contains("wrong_package"))
                .body(door.inSyncAnswer() + ".errors.location.row", contains(2));
    }

    @Test
    void lineEndsDoNotChangeAPolicy() {
        add(Map.of());
        for (String end : List.of("\r\n", "\r")) {
            String rego = "package house.door\n# The sign\n_ := `two\nlines`\n".replace("\n", end);
            push(files -> files.file(DOOR + "/policy.rego", rego));

            show().body("state", is("synced"));
            assertThat(door.result("{}")).isEqualTo("\"two\\nlines\"");
        }
    }

    @Test
    void anApprovalServesARetiredPolicyOnlyWhileItsSourceHoldsIt() {
        add(Map.of("onDelete", "retire"));
        push(files -> files.file(DOOR + "/release.yaml", "hold: always"));
        String gated = door.newestRevision();
        push(files -> files.delete(DOOR + "/policy.rego"));
        door.activate(gated).statusCode(200);
        door.evaluate("{}").statusCode(404);

        push(files -> files.policy(DOOR, "open := false"));
        door.evaluate("{}").statusCode(404);
        door.activate(door.newestRevision()).statusCode(200);
        door.evaluate("{}").statusCode(200).body("open", is(false));

        SERVICE.http().delete(SOURCES + "/" + name).then().statusCode(204);
        door.audit()
                .body(
                        "events.action",
                        contains("retire", "restore", "approve", "hold", "approve", "retire", "hold", "activate"));
        SERVICE.audit(name).body("events.action", contains("remove_source", "save_source"));
    }

    /** Adds this test's repository, and waits for its first sync. */
    private void add(Map<String, ?> options) {
        Map<String, Object> definition = new HashMap<>(options);
        definition.putAll(Map.of("url", server.url(), "token", GitHttpServer.TOKEN));
        post(definition).statusCode(201).body("repository", is(name));
        SERVICE.sync(name).statusCode(200);
    }

    private String push(Consumer<PolicyFolder> edit) {
        String commit = git.push(edit);
        SERVICE.sync(name).statusCode(200).body("commit", is(commit));
        return commit;
    }

    private static ValidatableResponse post(Map<String, ?> definition) {
        return SERVICE.http()
                .contentType(ContentType.JSON)
                .body(definition)
                .post(SOURCES)
                .then();
    }

    private ValidatableResponse put(Map<String, ?> definition) {
        return SERVICE.http()
                .contentType(ContentType.JSON)
                .body(definition)
                .put(SOURCES + "/" + name)
                .then();
    }

    private ValidatableResponse show() {
        return SERVICE.http().get(SOURCES + "/" + name).then().statusCode(200);
    }

    private ValidatableResponse deliver(String event, String branch, String secret) {
        String body =
                "{\"ref\": \"refs/heads/%s\", \"repository\": {\"full_name\": \"org/%s\"}}".formatted(branch, name);
        byte[] signature = Hash.SHA256.hmac(secret.getBytes(UTF_8), body.getBytes(UTF_8));
        return SERVICE.http()
                .contentType(ContentType.JSON)
                .header("X-GitHub-Event", event)
                .header("X-Hub-Signature-256", "sha256=" + HexFormat.of().formatHex(signature))
                .body(body)
                .post(SOURCES + "/" + name + "/webhook")
                .then();
    }
}
