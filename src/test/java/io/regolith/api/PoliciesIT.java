package io.regolith.api;

import static io.regolith.testing.service.SharedService.SERVICE;
import static io.regolith.testing.service.SharedService.policy;
import static io.regolith.testing.service.SharedService.publish;
import static io.regolith.testing.service.SharedService.push;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.nullValue;

import io.regolith.testing.service.PolicyClient;
import io.restassured.path.json.JsonPath;
import io.restassured.response.ValidatableResponse;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The routes that show policies, their files and their decisions to the console and the command line. */
class PoliciesIT {
    @Test
    void theListHasEveryPolicyWithItsStates() {
        push(files -> files.policy("listed/held/1", "x := 1")
                .file("listed/held/1/release.yaml", "hold: always")
                .policy("listed/locked/1", "x := 1")
                .policy("listed/never/1", "x := nothing(1)"));
        push(files -> files.policy("listed/held/1", "x := 2"));
        policy("listed/locked/1").lock().statusCode(200);

        list("").body(
                        "policies.states",
                        contains(List.of("served", "held"), List.of("served", "locked"), List.of("rejected")))
                .body("policies[0].held.message", is("Change the policies"))
                .body("policies[2].rejected.errors[0].location.row", is(3));
        list("&state=served").body("policies.size()", is(2));
        list("&state=held").body("policies.policy", contains("shared/listed/held/1"));
        list("&state=locked").body("policies.policy", contains("shared/listed/locked/1"));
        list("&state=rejected").body("policies.policy", contains("shared/listed/never/1"));
        list("&state=retired").body("policies.size()", is(0));
        String next = list("&limit=2").extract().path("next");
        list("&cursor=" + next).body("policies.policy", contains("shared/listed/never/1"), "next", nullValue());
        list("&state=sleepy").statusCode(400);
        SERVICE.http()
                .get("/api/v1/policies/shared/listed/never/1")
                .then()
                .body("active", nullValue(), "source", is("sync:shared"));
        SERVICE.http().get("/api/v1/policies/shared/listed/absent/1").then().statusCode(404);
    }

    @Test
    void aRevisionShowsItsFilesAndItsDifferenceFromAnother() {
        PolicyClient policy = publish("shown/files/1", "x := 1");
        String first = policy.newestRevision();
        String large = "a: 1\n" + "#".repeat(1 << 20);
        push(files -> files.policy("shown/files/1", "x := 2").file("shown/files/1/data.yaml", large));
        String second = "revisions/" + policy.newestRevision();

        policy.get(second + "/files").body("files.text", contains(null, "package shown.files\n\nx := 2\n"));
        policy.get(second + "/files?path=data.yaml").body("files.text", contains(large));
        policy.get(second + "/files?path=other").statusCode(404).body("code", is("unknown_file"));
        policy.get("data").body(is("{\"a\":1}\n"));
        policy.get(second + "/diff?against=" + first)
                .body("files.change", contains("added", "modified"), "files[0].hunks", nullValue())
                .body("files[1].hunks[0].lines", contains(" package shown.files", " ", "-x := 1", "+x := 2"));
        policy.get("revisions/" + first + "/diff").body("files.change", contains("removed", "modified"));
        policy.get("revisions/" + first + "/diff?against=none").body("files.change", contains("added"));
        policy.get(second + "/diff?against=x").statusCode(404).body("code", is("unknown_revision"));
    }

    @Test
    void aDecisionBecomesATestThatHoldsThePolicyToItsAnswer() {
        String rules = """
                seen := {input, %d}
                at := time.now_ns()
                rolls := [rand.intn("a", 1000), rand.intn("b", 1000)]""";
        PolicyClient policy = publish("shown/tested/1", rules.formatted(1));
        String decision = policy.evaluate("{\"text\": \"\\u0007\\n\\\"é\", \"n\": 445611193265040129, \"long\": \"%s\"}"
                        .formatted("x".repeat(80)))
                .extract()
                .header("Regolith-Decision-Id");
        String test =
                SERVICE.http().get("/api/v1/decisions/" + decision + "/test").asString();

        push(files -> files.file("shown/tested/1/decision_test.rego", test));
        policy.revisions()
                .body("revisions[0].errors.message", is(List.of()), "revisions[0].report.tests.passed", is(1));
        push(files -> files.policy("shown/tested/1", rules.formatted(2)));
        policy.revisions().body("revisions[0].errors.code", contains("test_failed"));
    }

    @Test
    void countsHaveTheLatencyWhetherTheDatabaseOrTheServiceCounts() {
        PolicyClient policy = publish("shown/timed/1", "ok := true");
        String decision = policy.evaluate("{}").extract().header("Regolith-Decision-Id");
        long nanos =
                SERVICE.http().get("/api/v1/decisions/" + decision).jsonPath().getLong("durationNanos");

        for (String field : List.of("", "/result/ok=true")) {
            JsonPath counts = SERVICE.http()
                    .queryParams("policy", policy.id(), "field", field)
                    .get("/api/v1/decisions/counts")
                    .jsonPath();
            assertThat(counts.getLong("counts.find { it.total == 1 }.p99Nanos"))
                    .isBetween(nanos * 97 / 100, nanos * 103 / 100);
        }
    }

    private static ValidatableResponse list(String parameters) {
        return SERVICE.http()
                .get("/api/v1/policies?search=D/LISTED/" + parameters)
                .then();
    }
}
