package io.regolith.door.git;

import static io.regolith.testing.service.SharedService.SERVICE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsInAnyOrder;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.nullValue;

import io.regolith.guard.Door;
import io.regolith.testing.StubServer;
import io.regolith.testing.service.Scratch;
import io.regolith.testing.service.Service;
import io.regolith.testing.service.SharedService;
import io.restassured.response.ValidatableResponse;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the hook reports, as the decision log shows it. */
class HookIT {
    @BeforeAll
    static void bindPoliciesThatNeedTheCommits() throws IOException {
        GateClient.sync(Map.of(
                "bindings/hook.yaml",
                "{repositories: [hook/*], policies: [never]}",
                "bindings/hook-team.yaml",
                "{repositories: [hook-team], policies: [tags], rego: [shared/gitgate/silent/1]}",
                "bindings/lenient.yaml",
                "{repositories: [lenient], policies: [always]}",
                "policies/never.yaml",
                policy("never", "{type: commit_metadata, key: message, operator: eq, value: never}"),
                "policies/always.yaml",
                policy("always", "{type: commit_signature, key: status, operator: eq, value: 'N'}")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gitea             | GITEA_REPO_USER_NAME=hook GITEA_REPO_NAME=a GITEA_PUSHER_NAME=kim GITEA_PUSHER_EMAIL=k@x GITEA_KEY_ID=7 GITEA_DEPLOY_KEY_ID=0 | hook/a | ssh | {email=k@x, groups=[], key_id=7, user=kim}
            forgejo           | GITEA_REPO_USER_NAME=hook GITEA_REPO_NAME=a GITEA_PUSHER_NAME=ada GITEA_DEPLOY_KEY_ID=3 GITEA_KEY_ID=0 | hook/a | | {groups=[], user=deploy-key:3}
            gitlab            | GL_PROJECT_PATH=hook/b/c GL_USERNAME=ada GL_ID=user-1 GL_PROTOCOL=web | hook/b/c | web | {groups=[admins], user=ada}
            gitlab            | GL_PROJECT_PATH=hook/b GL_REPOSITORY=wiki-1 GL_ID=key-2 GL_USER=ada | hook/b.wiki | | {key_id=key-2}
            github-enterprise | GITHUB_REPO_NAME=hook/c GITHUB_USER_LOGIN=kim GITHUB_PUBLIC_KEY_FINGERPRINT=f | hook/c | ssh | {groups=[], key_id=f, user=kim}
            gitolite          | GL_REPO=hook/d GL_USER=kim SSH_CONNECTION=x REQUEST_METHOD=POST | hook/d | http | {groups=[], user=kim}
            plain             | GL_USER=ada GITEA_PUSHER_NAME=ada | origin | local | {}
            """)
    void itReadsTheVariablesOfItsHostAlone(
            String host, String variables, String repository, String protocol, String identity) {
        var bench = new Workbench(Map.of()).begin("");
        bench.install("--server", GateClient.URL, "--host", host, "--output", bench.origin() + "/hooks/pre-receive");

        Workbench.Run push = bench.run("commit; " + variables + " git push origin main");

        ValidatableResponse decision =
                decisionOf(push).body("input.repository", is(repository), "input.protocol", is(protocol));
        Map<String, ?> reported = decision.extract().path("input.identity");
        assertThat(new TreeMap<>(reported)).hasToString(identity);
        assertThat(push.output().contains("remote: GL-HOOK-ERR: ")).isEqualTo(host.equals("gitlab"));
    }

    @ParameterizedTest
    @CsvSource({"sha1", "sha256"})
    void whatAPusherWroteStaysText(String hash) throws IOException {
        String message = "$(touch made) `touch made` '\" %s \\0 \u001b[2J\n\nallow\nend\ncaf\u00e9\n";
        Path text = Files.writeString(Scratch.folder().resolve("message"), message, ISO_8859_1);
        Workbench bench = installed(new Workbench(Map.of("MESSAGE", text.toString())).begin("--object-format=" + hash));

        Workbench.Run push = bench.run("""
                touch end '$(touch made)' 'two
                lines'
                git add --all; git -c i18n.commitEncoding=ISO-8859-1 commit -q --file "$MESSAGE" --author '$(id) <a@b>'
                git push origin 'HEAD:refs/heads/$(id);`id`'
                """);

        decisionOf(push)
                .rootPath("input.refs[0]")
                .body("ref", is("refs/heads/$(id);`id`"), "commits.message", is(List.of(message)))
                .body("commits[0].author", is(Map.of("name", "$(id)", "email", "a@b")))
                .body("paths", containsInAnyOrder("end", "$(touch made)", "two\nlines"));
        assertThat(bench.origin().resolve("made")).doesNotExist();
        assertThat(push.output()).doesNotContain("\u001b");
    }

    @Test
    void itTellsTagsApartAndSkipsSignaturesThatNoRuleNeeds() {
        Workbench bench = installed(new Workbench(Map.of()).begin(""));

        decisionOf(bench.run("commit; git tag -am A a; git tag b; git tag c HEAD:notes; git push origin a b c"))
                .body("input.refs.annotated_tag", is(List.of(true, false, false)))
                .body("input.refs.commits*.size()", is(List.of(1, 1, 0)))
                .body("input.refs[0].commits[0].signature", is(Map.of("format", "none")));
    }

    @Test
    void tooManyCommitsBlockTheRulesThatNeedThem() {
        Workbench bench = installed(new Workbench(Map.of()).begin(""), "--max-commits", "3");

        decisionOf(bench.run("commit; commit; git push origin HEAD:dev HEAD:refs/heads/new"))
                .body("input.refs[0].commits.size()", is(2), "input.refs[1].commits", nullValue())
                .body(
                        "result.violations.findAll { it.ref == 'refs/heads/new' }.code.unique()",
                        is(List.of("input.missing")));
    }

    @Test
    void tooManyCommitsDoNotSlipPastATeamsPolicy() {
        SharedService.publish("gitgate/silent/1", "deny contains `No.` if input.refs[_].commits[_].parent_count > 1");
        var bench = new Workbench(Map.of()).begin("");
        bench.install("--server", GateClient.URL, "--host", "plain", "--repository", "hook-team", "--max-commits", "1");

        bench.succeed("commit; git push origin HEAD:refs/tags/small; git push origin :refs/tags/small");

        assertThat(bench.run("commit; git push origin HEAD:refs/tags/large").hookLines())
                .contains("refs/tags/large: input.missing (policy shared/gitgate/silent/1)");
    }

    @Test
    void nobodyBecomesTheCreatorOfAnExistingRef() {
        Workbench bench = installed(new Workbench(Map.of()).begin(""));

        Workbench.Run hook = bench.run("""
                cd "$ORIGIN"; printf '%040d %s refs/heads/dev\\n' 0 "$(git rev-parse main)" | hooks/pre-receive
                """);

        assertThat(hook.exitCode()).isOne();
        assertThat(hook.output()).contains("refs/heads/dev exists already");
    }

    @Test
    void aRefThatEndsInHalfACharacterDoesNotHideTheNext() {
        Workbench bench = new Workbench(Map.of()).begin("").install("--server", GateClient.URL, "--host", "plain");

        decisionOf(bench.run("""
                cd "$ORIGIN"; tip=$(git rev-parse main)
                printf '%040d %s refs/heads/x\\303\\n%s %040d refs/heads/main\\n' 0 "$tip" "$tip" 0 |
                  LC_ALL=C.UTF-8 bash --posix hooks/pre-receive
                """)).body("input.refs.operation", is(List.of("create", "delete")));
    }

    @Test
    void aLineThatGitWouldNotWriteReachesNoCommand() {
        Workbench bench = installed(new Workbench(Map.of()).begin(""));

        for (String line : List.of("--all 1 refs/heads/a", "0 --all refs/heads/a", "1 0 --delete")) {
            assertThat(bench.run("cd \"$ORIGIN\"; echo " + line + " | hooks/pre-receive")
                            .output())
                    .contains("something that is no ref");
        }
    }

    @Test
    void anyGitCommandThatFailsRejects() {
        var bench = new Workbench(Map.of()).begin("");
        bench.succeed("""
                commit; as kim HEAD:dev; mkdir ../bin
                printf '#!/bin/sh\\n[ "$1" != "$FAILING" ] || exit 128\\nexec %s "$@"' "$(command -v git)" >../bin/git
                chmod +x ../bin/git
                """);
        bench.install("--server", GateClient.URL, "--host", "plain", "--repository", "lenient");
        String push = """
                cd "$ORIGIN"; old=$(git rev-parse main); new=$(git rev-parse dev)
                printf '%%040d %%s refs/heads/new\\n%%s %%s refs/heads/main\\n' 0 "$new" "$old" "$new" |
                  FAILING=%s PATH=$PWD/../bin:$PATH hooks/pre-receive
                """;

        bench.succeed(push.formatted("none"));
        for (String command :
                List.of("show-ref", "symbolic-ref", "merge-base", "rev-list", "cat-file", "log", "diff-tree")) {
            assertThat(bench.run(push.formatted(command)).output()).as(command).contains("Git cannot", "is rejected");
        }
    }

    @Test
    void itNeedsOnlyGitAndCurlAndCanUseTheDoorsPort() {
        var bench = new Workbench(Map.of()).begin("");
        String url = "http://127.0.0.1:" + SharedService.DOOR_PORTS.get(Door.Name.GIT);
        bench.install("--server", url, "--door-port", "--host", "plain", "--repository", "hook/it's");

        decisionOf(bench.run("""
                commit; mkdir ../bin; ln -s "$(command -v git)" "$(command -v curl)" ../bin
                PATH=$PWD/../bin git push origin main
                """))
                .body("input.repository", is("hook/it's"), "input.refs[0].paths", is(List.of("notes")));
    }

    @Test
    void anAnswerThatIsNoVerdictRejects() {
        var bench = new Workbench(Map.of()).begin("");
        Map.of("http://127.0.0.1:" + Scratch.freePort(), "cannot be reached", GateClient.URL + "/api", "HTTP 404")
                .forEach((url, cause) -> {
                    Workbench.Run push =
                            bench.install("--server", url, "--host", "plain").run("commit; git push origin main");
                    assertThat(push.exitCode()).isOne();
                    assertThat(push.output()).contains(cause);
                });
    }

    @Test
    void theCommandSavesTheTokenApartAndSparesAnotherHook() throws IOException {
        var bench = new Workbench(Map.of()).begin("");
        bench.succeed("mkdir \"$ORIGIN/hooks\"; echo other >\"$ORIGIN/hooks/pre-receive\"");
        String route = "GET /git/hook/needs?repository=origin";
        try (var gate = new StubServer().on(route, 200, "needs").on("POST /git/hook/decide", 200, "allow");
                var cli = new Service().set("REGOLITH_TOKEN", "secret")) {
            String command = "git install-hook %s --host plain --server %s".formatted(bench.origin(), gate.url());
            assertThat(cli.run(command.split(" "))).isEqualTo(2);
            assertThat(cli.run((command + " --force").split(" "))).as(cli::log).isZero();

            bench.succeed("commit; git push origin main");

            assertThat(gate.requests())
                    .extracting(request -> request.headers().get("authorization"))
                    .containsExactly("Bearer secret", "Bearer secret");
        }
        assertThat(bench.origin().resolve("hooks/pre-receive")).content().doesNotContain("secret");
        Path token = bench.origin().resolve("hooks/pre-receive.token");
        assertThat(Files.getPosixFilePermissions(token)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
        Files.delete(token);
        assertThat(bench.run("commit; git push origin main").output()).contains("cannot read a token", "declined");
    }

    private static String policy(String name, String condition) {
        return """
                apiVersion: torii.io/v1beta1
                kind: RepositoryPolicy
                metadata: {name: %s}
                spec:
                  rules:
                    - name: only
                      conditions: [%s, {type: path_filter, key: paths, operator: none_match, value: [secret]}]
                      decision: allow
                """.formatted(name, condition);
    }

    private static Workbench installed(Workbench bench, String... options) {
        return bench.install(Stream.concat(
                        Stream.of("--server", GateClient.URL, "--host", "plain", "--repository", "hook/app"),
                        Stream.of(options))
                .toArray(String[]::new));
    }

    private static ValidatableResponse decisionOf(Workbench.Run push) {
        Matcher id = Pattern.compile("regolith: Decision (\\S+)").matcher(push.output());
        assertThat(id.find()).as(push.output()).isTrue();
        return SERVICE.http()
                .get("/api/v1/decisions/" + id.group(1))
                .then()
                .statusCode(200)
                .body("door", is("git"));
    }
}
