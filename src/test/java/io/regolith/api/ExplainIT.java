package io.regolith.api;

import static io.regolith.testing.service.SharedService.SERVICE;
import static io.regolith.testing.service.SharedService.policy;
import static io.regolith.testing.service.SharedService.publish;
import static io.regolith.testing.service.SharedService.push;
import static io.regolith.testing.service.Waiting.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.nullValue;

import io.restassured.http.ContentType;
import io.restassured.response.ValidatableResponse;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ExplainIT {
    private static final String RULES = """
            default allow := false
            allow if double(input.n) > 10
            luck := rand.intn("a", 1000000)
            double(n) := n * 2""";

    @Test
    void aRecordedDecisionIsExplainedByItsOwnRevisionAndFacts() {
        var answer =
                publish("explain/recorded/1.0", RULES).evaluate("{\"n\": 2}").extract();
        int luck = answer.path("luck");
        publish("explain/recorded/1.0", "allow := true");

        explain(answer.header("Regolith-Decision-Id"))
                .body("reproduced", is(true), "calls.function", contains("rand.intn"), "calls[0].result", is(luck))
                .body(rule("luck") + ".value", is(luck))
                .body(
                        rule("allow") + ".value",
                        is(false),
                        rule("allow") + ".definitions.source",
                        contains("default allow := false"))
                .body(rule("double") + ".arguments", contains(2), rule("double") + ".definitions.row", contains(6));
    }

    @Test
    void aMaskedResultStaysMasked() {
        String folder = "explain/masked/1.0";
        push(files -> files.policy(folder, "token := sign(input.n)\nsign(n) := sprintf(\"signed-%d\", [n])")
                .file(folder + "/log.yaml", "mask: [/result/token]"));

        explain(policy(folder).evaluate("{\"n\": 7}").extract().header("Regolith-Decision-Id"))
                .body("reproduced", is(true), rule("token") + ".value", is("[masked]"))
                .body(not(containsString("signed-7")));
    }

    @Test
    void aTryIsExplainedOnRequestEvenIfItFails() {
        tryRules(RULES, true)
                .statusCode(200)
                .rootPath("explanation")
                .body(rule("allow") + ".value", is(true), rule("allow") + ".definitions.row", contains(3));
        tryRules(RULES, false).body("explanation", nullValue());
        tryRules("limit := 1\nallow := n if some n in [limit, 2]", true)
                .statusCode(422)
                .rootPath("explanation")
                .body(rule("limit") + ".value", is(1));
    }

    @Test
    void aCredentialThatWasSentStaysMasked() {
        String rules = """
    bearer(token) := concat(" ", ["Bearer", token])
    up := http.send({"method": "get", "url": "http://127.0.0.1:%d/liveness",
        "headers": {"X-Partner-Token": bearer(concat("-", ["open", "sesame"]))}}).status_code
    """.formatted(SERVICE.port());

        explain(publish("explain/sent/1.0", rules)
                        .evaluate("{}")
                        .statusCode(200)
                        .extract()
                        .header("Regolith-Decision-Id"))
                .body(rule("bearer") + ".value", is("[masked]"))
                .body(not(containsString("open-sesame")));
    }

    @Test
    void aMaskedInputThatAFailureQuotesStaysOutOfTheServicesLog() {
        String folder = "explain/failed/1.0";
        push(files -> files.policy(folder, "n := time.clock([0, input.pin])")
                .file(folder + "/log.yaml", "mask: [/input/pin]"));

        String decision = policy(folder)
                .evaluate("{\"pin\": \"pin-of-ann\"}")
                .statusCode(500)
                .extract()
                .header("Regolith-Decision-Id");
        eventually(() -> assertThat(SERVICE.log()).containsPattern(decision + ".*masked"));
        assertThat(SERVICE.log()).doesNotContain("pin-of-ann");
    }

    private static ValidatableResponse explain(String decision) {
        return SERVICE.http()
                .get("/api/v1/decisions/{id}/explain", decision)
                .then()
                .statusCode(200)
                .rootPath("explanation");
    }

    private static ValidatableResponse tryRules(String rules, boolean explain) {
        return SERVICE.http()
                .contentType(ContentType.JSON)
                .body(Map.of(
                        "modules",
                        Map.of("a.rego", "package a\n" + rules),
                        "path",
                        "a/allow",
                        "input",
                        Map.of("n", 6),
                        "explain",
                        explain))
                .post("/api/v1/try")
                .then();
    }

    private static String rule(String name) {
        return "rules.find { it.name.endsWith('." + name + "') }";
    }
}
