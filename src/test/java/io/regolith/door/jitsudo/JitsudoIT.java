package io.regolith.door.jitsudo;

import static io.regolith.testing.service.SharedService.SERVICE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.matchesPattern;
import static org.hamcrest.Matchers.startsWith;

import io.regolith.cli.Main;
import io.regolith.cli.terminal.Terminal;
import io.regolith.guard.Door;
import io.regolith.testing.service.Service;
import io.regolith.testing.service.SharedService;
import io.restassured.http.ContentType;
import io.restassured.response.ValidatableResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** All tests share one set of policies, so each policy allows only inputs of its own. */
class JitsudoIT {
    private static final String POLICIES = JitsudoDoor.BASE + "/policies";
    private static final String ELIGIBILITY = "package jitsudo.eligibility\n";

    @BeforeAll
    static void startWithNothingStored() {
        SERVICE.http().get(POLICIES).then().body("policies.size()", is(0));
        eval(PolicyType.ELIGIBILITY, "{}").body("allowed", is(false), "reason", is(""), "resultJson", is(""));

        apply("b-sre", PolicyType.ELIGIBILITY, ELIGIBILITY + """
                default allow := false
                default reason := "not in sre"
                allow if "sre" in input.groups
                reason := "in sre" if allow""").statusCode(200);
        apply("a-dba", PolicyType.ELIGIBILITY, ELIGIBILITY + """
                default allow = false
                default reason = ""
                allow { input.groups[_] == "dba" }
                reason = "in dba" { allow }""").statusCode(200);
    }

    @Test
    void policiesWithTheirOwnDefaultsWorkSideBySide() {
        eval(PolicyType.ELIGIBILITY, "{\"groups\":[\"sre\"]}").body("allowed", is(true), "reason", is("in sre"));
        eval(PolicyType.ELIGIBILITY, "{\"groups\":[\"sre\",\"dba\"]}")
                .body("allowed", is(true), "reason", is("in dba"));
        eval(PolicyType.APPROVAL, "{\"groups\":[\"sre\"]}").body("allowed", is(false));
        String id = eval(PolicyType.ELIGIBILITY, "{}")
                .body("allowed", is(false), "reason", is("not in sre"))
                .extract()
                .header("Regolith-Decision-Id");

        SERVICE.http()
                .get("/api/v1/decisions/" + id + "/explain")
                .then()
                .body("parts.findAll { it.path[-1] == 'reason' }.name", contains("a-dba", "b-sre"))
                .body("explanation.reproduced", is(true));
    }

    @Test
    void aLibraryServesItsTypeAndSeesThePolicyThatAsks() {
        String library = apply("teams", PolicyType.ELIGIBILITY, """
                package lib.teams
                banned if input.team == data.jitsudo.eligibility.unwanted
                known(team) if startswith(team, "team-")""")
                .statusCode(200)
                .extract()
                .path("policy.id");
        String rules = """
                import data.lib.teams
                unwanted := $"team-{data["jitsudo"].eligibility.colour}"
                colour := "red"
                allow if { teams.known(input.team); not teams.banned }""";
        apply("c-teams", PolicyType.ELIGIBILITY, ELIGIBILITY + rules).statusCode(200);

        eval(PolicyType.ELIGIBILITY, "{\"team\":\"team-blue\"}").body("allowed", is(true), "reason", is(""));
        eval(PolicyType.ELIGIBILITY, "{\"team\":\"team-red\"}").body("allowed", is(false));
        apply("other-type", PolicyType.APPROVAL, "package jitsudo.approval\n" + rules)
                .statusCode(400)
                .body(
                        "code",
                        is(3),
                        "message",
                        containsString("other-type.rego:5: rego_type_error: undefined function data.lib.teams.known"));
        SERVICE.http()
                .delete(POLICIES + "/" + library)
                .then()
                .statusCode(400)
                .body("message", startsWith("policy compile:"));
    }

    @Test
    void aFailingPolicyFailsTheDecisionThoughAnotherAllows() {
        apply(
                        "z-conflict",
                        PolicyType.ELIGIBILITY,
                        ELIGIBILITY + "allow := true if input.clash\nallow := false if input.clash")
                .statusCode(200);

        eval(PolicyType.ELIGIBILITY, "{\"clash\":true,\"groups\":[\"sre\"]}")
                .statusCode(500)
                .body("code", is(13), "message", startsWith("policy eval: eval_conflict_error: z-conflict:"));
    }

    @Test
    void applyingANameAgainKeepsItsId() {
        Map<String, String> first = post(POLICIES, Map.of("name", "moving", "rego", "not Rego"))
                .statusCode(200)
                .body("policy.enabled", is(false), "policy.type", is("POLICY_TYPE_ELIGIBILITY"))
                .body("policy.id", matchesPattern("pol_[0-7][0-9A-HJKMNP-TV-Z]{25}"))
                .extract()
                .path("policy");

        apply("moving", PolicyType.APPROVAL, "not Rego").statusCode(400);
        apply("moving", PolicyType.APPROVAL, "package jitsudo.approval\nallow if input.moved")
                .body("policy.id", is(first.get("id")), "policy.createdAt", is(first.get("createdAt")));

        post(JitsudoDoor.EVAL, Map.of("type", 2, "input_json", "{\"moved\":true}"))
                .body("allowed", is(true));
        eval(PolicyType.APPROVAL, "null").body("allowed", is(false), "reason", is("no policy result"));
        SERVICE.http()
                .delete(POLICIES + "/" + first.get("id"))
                .then()
                .statusCode(200)
                .body(is("{}\n"));
        SERVICE.http()
                .get(POLICIES + "/" + first.get("id"))
                .then()
                .statusCode(404)
                .body("code", is(5));
    }

    @Test
    void anInputMustBeAnObject() {
        for (String input : List.of("", "{", "[]", "{} {}")) {
            eval(PolicyType.ELIGIBILITY, input).statusCode(400).body("message", startsWith("invalid input_json: "));
        }
    }

    @Test
    void theCommandsPrintWhatJitsudosDo(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("typed.rego"), "package jitsudo.approval\nallow if input.typed\nreason := `why`");
        String main = "127.0.0.1:" + SERVICE.port();

        // Only a process of its own can have other variables and another locale.
        Service process = new Service().set("JITSUDO_SERVER", main).set("LC_ALL", "C");
        assertThat(process.run("jitsudo", "policy", "apply", "-f", file.toString(), "--type", "Approval"))
                .as(process::log)
                .isZero();
        String applied = process.log();
        assertThat(applied).matches("Policy typed \\(approval\\) applied — id: pol_\\w{26}\n");
        String id = applied.substring(applied.indexOf("pol_")).strip();

        assertThat(command(0, "http://" + main + "/jitsudo", "policy", "eval", "--type", "approval", "--input", "{}"))
                .isEqualTo("allowed: false\nreason:  why\n");
        assertThat(command(0, "127.0.0.1:" + SharedService.DOOR_PORTS.get(Door.Name.JITSUDO), "policy", "list"))
                .containsPattern("^ID +NAME +TYPE +ENABLED +UPDATED\n-{80}\n")
                .containsPattern(id + " +typed +approval +true +[-\\d]+T[:\\d]+Z\n");
        assertThat(command(0, main, "-o", "json", "policy", "get", id))
                .contains("\n  \"name\": \"typed\",\n", "\"rego\": ");
        assertThat(command(0, main, "server", "reload-policies"))
                .matches("Policy engine reloaded. Active policies: \\d+\n");
        assertThat(command(0, main, "policy", "delete", id)).isEqualTo("Policy " + id + " deleted.\n");
        assertThat(command(1, main, "policy", "get", id)).isEqualTo("Error: get policy: not found\n");
    }

    private static String command(int exitCode, String server, String... arguments) {
        var printed = new StringWriter();
        var stream = new PrintWriter(printed);
        int exited = Main.run(
                new Terminal(InputStream.nullInputStream(), stream, stream, Map.of(), false),
                Stream.concat(Stream.of("jitsudo", "--server", server), Stream.of(arguments))
                        .toArray(String[]::new));
        assertThat(exited).as(printed::toString).isEqualTo(exitCode);
        return printed.toString();
    }

    private static ValidatableResponse apply(String name, PolicyType type, String rego) {
        return post(POLICIES, Map.of("name", name, "type", type.wireName(), "rego", rego, "enabled", true));
    }

    private static ValidatableResponse eval(PolicyType type, String input) {
        return post(JitsudoDoor.EVAL, Map.of("type", type.wireName(), "inputJson", input));
    }

    private static ValidatableResponse post(String path, Map<String, ?> body) {
        return SERVICE.http()
                .urlEncodingEnabled(false)
                .contentType(ContentType.JSON)
                .body(body)
                .post(path)
                .then();
    }
}
