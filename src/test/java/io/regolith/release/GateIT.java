package io.regolith.release;

import static io.regolith.testing.service.SharedService.SERVICE;
import static io.regolith.testing.service.SharedService.policy;
import static io.regolith.testing.service.SharedService.push;
import static io.regolith.testing.service.Waiting.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.matchesRegex;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.nullValue;

import io.regolith.testing.service.GitRepository;
import io.regolith.testing.service.PolicyClient;
import io.restassured.http.ContentType;
import io.restassured.response.ValidatableResponse;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GateIT {
    private static final String FIVE_PERCENT = "hold: {changedAbove: 0.05}";
    private static final String ADMINS = "default allow := false\nallow if input.role == \"admin\"";
    private static final String ADMINS_AND_GUESTS =
            "default allow := false\nallow if input.role in {\"admin\", \"guest\"}";
    private static final String GUEST = "{\"role\": \"guest\"}";

    @Test
    void aCommitThatFlipsAThirdIsHeldThenApprovedThenRolledBack() {
        String folder = "gate/third/1.0";
        PolicyClient policy = first(folder, ADMINS, FIVE_PERCENT);
        String old = policy.newestRevision();
        for (int round = 0; round < 10; round++) {
            Stream.of("admin", "guest", "clerk").forEach(role -> policy.result("{\"role\": \"" + role + "\"}"));
        }

        // The commit also tries to lift its own gate.
        outcome(
                push(files -> files.policy(folder, ADMINS_AND_GUESTS).delete(folder + "/release.yaml")),
                policy,
                "held");

        String held = policy.newestRevision();
        assertThat(policy.result(GUEST)).isEqualTo("{\"allow\":false}");
        outcome(SERVICE.sync("shared"), policy, "held");
        policy.revisions().body("revisions.state", contains("held", "active"));
        SERVICE.http()
                .get("/metrics")
                .then()
                .body(matchesRegex("(?s).*regolith_sync_held_policies.repository=.shared.. [1-9].*"));
        policy.get("revisions/" + held)
                .rootPath("report.replay")
                .body(
                        "against",
                        is(old),
                        "sampled",
                        is(30),
                        "changed",
                        is(10),
                        "unchanged",
                        is(20),
                        "notReplayed",
                        is(0))
                .body("changes.size()", is(1))
                .appendRootPath("changes[0]")
                .body("field", is("allow"), "from", is("false"), "to", is("true"), "count", is(10))
                .body("examples[0].input.role", is("guest"), "examples[0].after.result.allow", is(true));

        policy.activate(held).statusCode(200).body("state", is("active"));
        assertThat(policy.result(GUEST)).isEqualTo("{\"allow\":true}");

        policy.activate(old).statusCode(200);
        outcome(SERVICE.sync("shared"), policy, "unchanged")
                .body(policy.inSyncAnswer() + ".warnings.code", contains("not_active"));
        assertThat(policy.result(GUEST)).isEqualTo("{\"allow\":false}");

        outcome(push(files -> files.policy(folder, ADMINS + "\n# Only a comment.")), policy, "activated");
        policy.audit()
                .body("events.action", contains("activate", "rollback", "approve", "hold", "activate"))
                .body("events.actor", contains("sync:shared", "127.0.0.1", "127.0.0.1", "sync:shared", "sync:shared"))
                .body("events[1].details.revision", is(old), "events[1].details.replaced", is(held))
                .body("events[0].details.author", is(GitRepository.AUTHOR));
    }

    @Test
    void aFailingTestRejectsTheRevisionForGood() {
        String folder = "gate/tested/1.0";
        PolicyClient policy = policy(folder);
        String tests = """
                package gate.tested

                test_guests_stay_out if not allow with input.role as "guest"
                test_mocked_io if http.send({}).ok with http.send as {"ok": true}
                """;
        outcome(
                push(files -> files.policy(folder, ADMINS).file(folder + "/policy_test.rego", tests)),
                policy,
                "activated");

        String withIo = tests + "test_real_io if not http.send({\"method\": \"get\", \"url\": \"http://127.0.0.1:"
                + SERVICE.port() + "\"}).absent\n";
        outcome(
                        push(files ->
                                files.policy(folder, ADMINS_AND_GUESTS).file(folder + "/policy_test.rego", withIo)),
                        policy,
                        "rejected")
                .rootPath(policy.inSyncAnswer())
                .body(
                        "errors.location.row",
                        contains(3, 5),
                        "errors[0].message",
                        containsString("test_guests_stay_out"))
                .body("errors[1].message", containsString("eval_refused"));

        policy.revisions().body("revisions[0].report.tests.passed", is(1), "revisions[0].report.tests.failed", is(2));
        policy.activate(policy.newestRevision()).statusCode(409).body("code", is("revision_unfit"));
        assertThat(policy.result(GUEST)).isEqualTo("{\"allow\":false}");
    }

    @Test
    void anEmptySampleHoldsAndAHeldRevisionCanBeSupersededOrRejected() {
        String folder = "gate/quiet/1.0";
        PolicyClient policy = first(folder, "n := 1", FIVE_PERCENT);
        String active = policy.newestRevision();
        outcome(push(files -> files.policy(folder, "n := 2")), policy, "held");
        outcome(push(files -> files.policy(folder, "n := 3")), policy, "held");
        policy.revisions()
                .body("revisions.state", contains("held", "superseded", "active"))
                .body("revisions[0].holdReason", containsString("no recorded decisions"));

        policy.reject(policy.newestRevision()).statusCode(200).body("state", is("rejected"));
        outcome(SERVICE.sync("shared"), policy, "rejected");
        policy.reject(active).statusCode(409).body("code", is("revision_not_held"));
        policy.activate("absent").statusCode(404).body("code", is("unknown_revision"));

        outcome(push(files -> files.policy(folder, "n := 4")), policy, "held");
        outcome(push(files -> files.policy(folder, "n := 1")), policy, "unchanged");
        policy.revisions().body("revisions.state", contains("superseded", "rejected", "superseded", "active"));

        outcome(push(files -> files.file(folder + "/release.yaml", "hlod: always")), policy, "rejected");
        assertThat(policy.result("{}")).isEqualTo("{\"n\":1}");
    }

    @Test
    void aRehearsalUsesRecordedFactsAndCountsApartWhatItCannotKnow() {
        String folder = "gate/facts/1.0";
        String rules =
                "tenant := external.http.header(\"X-Tenant\")\nluck := rand.intn(\"a\", 1000000)\ntoken := \"t-one\"\n";
        PolicyClient policy = policy(folder);
        push(files -> files.policy(folder, rules)
                .file(folder + "/release.yaml", FIVE_PERCENT)
                .file(folder + "/log.yaml", "mask: [/input/pin, /result/token]"));
        SERVICE.http()
                .header("X-Tenant", "acme")
                .body("{\"pin\": \"424242x\", \"role\": \"guest\"}")
                .contentType(ContentType.JSON)
                .post(policy.path("evaluation"))
                .then()
                .statusCode(200);

        rehearse(policy, rules + "allow if input.role == \"admin\"")
                .body("outcome", is("accepted"), "report.replay.unchanged", is(1));
        rehearse(policy, rules + "allow if input.pin == \"0\"")
                .body("outcome", is("held"), "report.replay.notReplayedBecause.masked", is(1));
        rehearse(policy, rules + "n := storage.set(\"gate\", 1)")
                .body("outcome", is("held"), "report.replay.notReplayedBecause.unrecorded", is(1));
        rehearse(policy, rules.replace("t-one", "t-two"))
                .body("report.replay.changed", is(1))
                .body(not(containsString("t-two")), not(containsString("424242x")));
        rehearse(policy, "allow if absent(1)").body("outcome", is("rejected"), "errors[0].location.row", is(2));

        policy.revisions().body("revisions.size()", is(1));
    }

    @Test
    void aHeldRevisionShadowsLiveTraffic() {
        String folder = "gate/shadowed/1.0";
        PolicyClient policy = first(folder, ADMINS, "hold: always\nshadow: {sample: 1}");
        outcome(push(files -> files.policy(folder, ADMINS_AND_GUESTS)), policy, "held");

        assertThat(Stream.of(GUEST, GUEST, "{}").map(policy::result)).containsOnly("{\"allow\":false}");

        eventually(() -> policy.revisions()
                .rootPath("revisions[0].shadow")
                .body("sampled", is(3), "changed", is(2), "changes[0].field", is("allow"), "changes[0].count", is(2)));
    }

    @Test
    void aRevisionThatIsHeldAgainShadowsAfresh() {
        String folder = "gate/again/1.0";
        PolicyClient policy = first(folder, ADMINS, "hold: always\nshadow: {sample: 1}");
        outcome(push(files -> files.policy(folder, ADMINS_AND_GUESTS)), policy, "held");
        policy.result(GUEST);
        eventually(() -> policy.revisions().body("revisions[0].shadow.sampled", is(1)));

        outcome(push(files -> files.policy(folder, ADMINS)), policy, "unchanged");
        outcome(push(files -> files.policy(folder, ADMINS_AND_GUESTS)), policy, "held");
        policy.revisions().body("revisions[0].state", is("held"), "revisions[0].shadow", nullValue());
    }

    /** A policy's first revision goes live whatever its gate. */
    private static PolicyClient first(String folder, String rules, String releaseFile) {
        PolicyClient policy = policy(folder);
        outcome(
                push(files -> files.policy(folder, rules).file(folder + "/release.yaml", releaseFile)),
                policy,
                "activated");
        return policy;
    }

    private static ValidatableResponse outcome(ValidatableResponse sync, PolicyClient policy, String expected) {
        return sync.body(policy.inSyncAnswer() + ".outcome", is(expected));
    }

    private static ValidatableResponse rehearse(PolicyClient policy, String rules) {
        return SERVICE.http()
                .contentType(ContentType.JSON)
                .body(Map.of("files", Map.of("policy.rego", "package gate.facts\n" + rules)))
                .post(policy.api("replay"))
                .then()
                .statusCode(200);
    }
}
