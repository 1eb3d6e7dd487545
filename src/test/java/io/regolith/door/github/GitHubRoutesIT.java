package io.regolith.door.github;

import static io.regolith.testing.service.SharedService.SERVICE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.greaterThanOrEqualTo;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.matchesPattern;
import static org.hamcrest.Matchers.not;

import io.restassured.http.ContentType;
import io.restassured.response.ValidatableResponse;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The routes that need no App. */
class GitHubRoutesIT {
    private static final String DEPLOY = """
            {"environment": "live", "ref": "refs/heads/main", "repo_environments": ["live"],
             "workflow_meta": {"approvers": ["kim", "lee"], "checks": {"tests": true}, "signed_off": true, "deployments_today": 4},
             "repo_policy": {"policy": {"version": "3", "environments": {"live": {"enabled": true, "rules": {
               "approvals_required": 2, "allowed_branches": ["main"], "tests_passed": true, "signed_off": true,
               "max_deployments_per_day": 4}}}}}}""";
    private static final String PULL_REQUEST = """
            {"head_ref": "fix/login", "base_ref": "main", "workflow_meta": {"approvers": ["kim"], "signed_off": false},
             "repo_policy": {"policy": {"version": "3", "branch_rules": [{"source": "fix/*", "target": "main"}],
               "rules": {"allowed_target_branches": ["main"], "approvals_required": 1, "signed_off": false}}}}""";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            deploy      | main                          | main                      |
            deploy      | today": 4                     | today": 5                 | rate_limit.exceeded
            deploy      | "enabled": true               | "enabled": false          | env.disabled
            deploy      | "enabled": true               | "enabled": "yes"          | schema.policy.env.enabled
            deploy      | "version": "3",               | ''                        | schema.policy.missing_version
            deploy      | "approvals_required": 2       | "approvals_required": -1  | schema.policy.rules.approvals_required
            deploy      | "tests_passed": true,         | ''                        | schema.policy.rules.tests_passed
            deploy      | "tests_passed"                | "test_passed"             | config.invalid
            deploy      | ["main"]                      | ["[", "main"]             | schema.policy.rules.allowed_branches
            deploy      | ["main"]                      | "main"                    | schema.policy.rules.allowed_branches
            deploy      | "repo_policy"                 | "gate": {}, "other"       | schema.policy.missing_repo_policy
            pullrequest | main                          | main                      |
            pullrequest | fix/login                     | fix/a/b                   | branch_naming.denied
            pullrequest | "fix/*"                       | "{fix/*"                  | branch_naming.denied config.invalid
            pullrequest | "version": "3"                | "version": 3.0            | config.invalid
            pullrequest | "approvals_required": 1       | "approvals_required": "1" | config.invalid
            pullrequest | "approvers": ["kim"],         | ''                        | approvals.insufficient
            pullrequest | "repo_policy"                 | "other"                   | policy.missing
            """)
    void judgesAnInputWithOneChange(String check, String from, String to, String codes) {
        List<String> wanted = codes == null ? List.of() : List.of(codes.split(" ", -1));

        evaluate(check, (check.equals("deploy") ? DEPLOY : PULL_REQUEST).replace(from, to))
                .statusCode(200)
                .body("violations.code", is(wanted), "allow", is(wanted.isEmpty()));
    }

    @Test
    void theAuditRoutesShowTheDecisionLog() {
        String input = DEPLOY.replace("live", "audited");
        String allowed = evaluate("deploy", input).extract().path("audit_id");
        String denied = evaluate("deploy", input.replace("heads/main", "tags/v1"))
                .extract()
                .header("Regolith-Decision-Id");

        audit("?environment=audited").body("id", contains(denied, allowed));
        audit("?environment=audited&limit=1").body("id", contains(denied));
        audit("?environment=audited&decision=allow&policy=deploy&since=2020-01-01")
                .body("id", contains(allowed));
        audit("?environment=audited&policy=pullrequest").body("$", empty());
        audit("?since=2200-01-01T00:00:00Z").body("$", empty());
        audit("/summary").body("by_environment.audited", is(2), "by_decision.deny", greaterThanOrEqualTo(1));
        audit("/" + denied)
                .body(
                        "policy",
                        is("deploy"),
                        "decision",
                        is("deny"),
                        "source",
                        is("evaluate"),
                        "ref",
                        is("refs/tags/v1"))
                .body("violations.code", contains("ref.denied"), "meta.approvers", contains("kim", "lee"))
                .body("input_hash", matchesPattern("[0-9a-f]{16}"), "actor", not("someone else"));
        SERVICE.http().get("/api/v1/decisions/" + denied).then().body("policy", is("_github/github/deploy/1"));
    }

    @Test
    void errorsNameTheirCause() {
        evaluate("deploy", "[]").statusCode(400).body("detail", containsString("JSON object"));
        evaluate("release", "{}").statusCode(404);
        audit("?limit=501").statusCode(422).body("detail", containsString("limit"));
        audit("?since=yesterday").statusCode(422).body("detail", containsString("since"));
        audit("/" + UUID.randomUUID()).statusCode(404);
        SERVICE.http()
                .body("{}")
                .post("/github/webhook")
                .then()
                .statusCode(401)
                .body("detail", containsString("WEBHOOK_SECRET"));
    }

    @Test
    void lockedRulesAllowNothingAndShowInTheHealth() {
        String lock = "/policy/_github/github/deploy/1/lock";
        SERVICE.http().get("/github/health").then().statusCode(200).body("status", is("ok"), "opa", is(true));
        SERVICE.http().post(lock).then().statusCode(200);
        try {
            evaluate("deploy", DEPLOY).statusCode(423);
            SERVICE.http().get("/github/health").then().statusCode(503).body("status", is("degraded"));
        } finally {
            SERVICE.http().delete(lock).then().statusCode(200);
        }
    }

    @Test
    void publishesTheSchemasThatItEnforces() {
        for (Check check : Check.values()) {
            assertThat(SERVICE.http().get("/github/schemas/" + check + ".json").asByteArray())
                    .isEqualTo(check.schema().json());
        }
    }

    private static ValidatableResponse evaluate(String check, String input) {
        return SERVICE.http()
                .contentType(ContentType.JSON)
                .header("X-Actor", "someone else")
                .body(input)
                .post("/github/evaluate/" + check)
                .then();
    }

    private static ValidatableResponse audit(String rest) {
        return SERVICE.http().get("/github/audit" + rest).then();
    }
}
