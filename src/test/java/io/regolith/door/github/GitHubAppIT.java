package io.regolith.door.github;

import static io.regolith.door.github.MockRepository.HEAD;
import static io.regolith.door.github.MockRepository.MAIN;
import static io.regolith.testing.service.Scratch.unchecked;
import static io.regolith.testing.service.Waiting.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasItems;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.not;

import com.fasterxml.jackson.databind.JsonNode;
import io.regolith.door.github.GitHubMock.Answer;
import io.regolith.testing.service.PolicyFolder;
import io.regolith.testing.service.Scratch;
import io.regolith.testing.service.Service;
import io.restassured.http.ContentType;
import io.restassured.response.ValidatableResponse;
import io.restassured.specification.RequestSpecification;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** The App from webhook to verdict, against a mock of GitHub. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class GitHubAppIT {
    private static final String SECRET = "only GitHub knows this";
    private static final String DEPLOY_EVENT = "deployment_protection_rule";
    private static final GitHubMock GITHUB = new GitHubMock();
    private static final PolicyFolder TEAM = PolicyFolder.named("team")
            .policy("gates/freeze/1", "deny contains `No releases today.` if input.gate.check == `deploy`");
    private static final Service SERVICE = new Service(TEAM.root().toString())
            .set("REGOLITH_GITHUB_API_URL", GITHUB.url())
            .set("REGOLITH_GITHUB_APP_ID", String.valueOf(GitHubMock.APP_ID))
            .set("REGOLITH_GITHUB_PRIVATE_KEY", GITHUB.privateKey())
            .set("REGOLITH_GITHUB_WEBHOOK_SECRET", SECRET)
            .set("REGOLITH_GITHUB_RETRIES", "1")
            .set("REGOLITH_GITHUB_POLICIES", "Acme/frozen=team/gates/freeze/1")
            .set("REGOLITH_JOBS_LEASE", "2s");

    private static final String TWO_APPROVALS =
            "policy: {version: '1', rules: {approvals_required: 2, signed_off: true}}";
    private static final String NO_DEMANDS = "policy: {version: '1', rules: {approvals_required: 0}}";
    private static final String DEPLOY_RULES = """
            policy:
              version: "1"
              environments:
                live:
                  enabled: true
                  rules:
                    approvals_required: 1
                    allowed_branches: [main]
                    tests_passed: true
                    signed_off: true
                    max_deployments_per_day: 2
            """;

    @BeforeAll
    static void start() {
        SERVICE.start();
    }

    @AfterAll
    static void stop() throws IOException {
        SERVICE.close();
        GITHUB.close();
    }

    @Test
    void aPullRequestPassesAsReviewsArrive() {
        MockRepository repository = repository("reviews", TWO_APPROVALS).file(Check.PULLREQUEST, HEAD, NO_DEMANDS);
        JsonNode opened = check(repository, "pull_request", repository.pullEvent("opened", 1));
        assertThat(opened.path("name").asText()).isEqualTo("gitpoli / PR Policy");
        assertThat(opened.path("head_sha").asText()).isEqualTo(HEAD);
        assertThat(opened.path("conclusion").asText()).isEqualTo("failure");

        repository.review("kim", "APPROVED").review("KIM", "APPROVED").review("kim", "COMMENTED");
        repository.review("max", "APPROVED").review("visitor", "APPROVED").review("stranger", "APPROVED");
        repository.review("noa", "APPROVED").review("noa", "DISMISSED").review("lee", "CHANGES_REQUESTED");
        assertThat(summary(review(repository))).contains("`approvals.insufficient`", "1 of 2 (kim)");

        JsonNode passed = review(repository.review("lee", "APPROVED"));
        assertThat(passed.path("conclusion").asText()).isEqualTo("success");
        assertThat(passed.at("/output/title").asText()).isEqualTo("Policy passed");
        eventually(() -> audit(summary(passed))
                .body("decision", is("allow"), "source", is("webhook"), "actor", is("max"), "ref", is("main"))
                .body("repository", is("acme/reviews"), "sha", is(HEAD), "config_commit", is(MAIN))
                .body("meta.approvers", contains("kim", "lee"), "meta.check_run.status_code", is(201)));

        repository.commits.add(MockRepository.commit("d".repeat(40), false, 2));
        repository.commits.add(MockRepository.commit("e".repeat(40), false, 1));
        assertThat(summary(check(repository, "pull_request", repository.pullEvent("synchronize", 1))))
                .contains("`signoff.missing`", "(eeeeeee)");
    }

    @Test
    void aPassIntoALaxBranchDoesNotCoverTheSameCommitElsewhere() {
        String lax = "f".repeat(40);
        MockRepository repository = repository("twins", TWO_APPROVALS)
                .branch("play/ground", lax)
                .file(Check.PULLREQUEST, lax, NO_DEMANDS)
                .pull(2, "play/ground", false);

        assertThat(summary(check(repository, "pull_request", repository.pullEvent("edited", 2))))
                .contains("`shared_commit.denied`", "Pull request 1 ");
    }

    @Test
    void aMergeQueueAndItsRerunGetAVerdictOnTheQueuesCommit() {
        MockRepository repository = repository("queue", NO_DEMANDS);
        String queued = "9".repeat(40);
        Map<String, Object> group =
                Map.of("head_sha", queued, "head_ref", "refs/heads/gh-readonly-queue/main/pr-1-" + MAIN);
        JsonNode first =
                check(repository, "merge_group", repository.event("checks_requested", Map.of("merge_group", group)));
        JsonNode again = check(repository, "check_run", repository.event("rerequested", Map.of("check_run", first)));

        assertThat(List.of(first, again))
                .extracting(run -> run.path("head_sha").asText() + " "
                        + run.path("conclusion").asText())
                .containsOnly(queued + " success");
    }

    @Test
    void whatCannotBeLearntDeniesWithItsCause() {
        MockRepository repository = repository("broken", "policy:\n  version: '1'\n  rules:\n    approvals: 1\n");
        assertThat(summary(review(repository))).contains("pullrequest.yaml:4", "did you mean approvals\\_required?");

        repository.branch("main", HEAD);
        assertThat(summary(review(repository))).contains("`policy.missing`");

        GITHUB.on("GET " + repository.path + "/pulls/1/reviews", _ -> Answer.error(502, "Server Error"));
        assertThat(summary(review(repository)))
                .contains("`facts.unavailable`", "502")
                .doesNotContain("approvals");
    }

    @Test
    void deploymentsAreApprovedUpToTheDailyLimitAndEachCountsOnce() {
        MockRepository repository = deployable("limit");
        JsonNode approved = deploy(repository, 1, "main", MAIN);
        assertThat(approved.path("state").asText()).isEqualTo("approved");
        assertThat(approved.path("environment_name").asText()).isEqualTo("live");
        eventually(() -> audit(approved.path("comment").asText())
                .body("ref", is("refs/heads/main"), "meta.callback.state", is("approved"))
                .body("meta.callback.status_code", is(204)));
        assertThat(deploy(repository, 1, "main", MAIN).path("state").asText()).isEqualTo("approved");

        List<List<JsonNode>> racing =
                IntStream.of(2, 3, 4).mapToObj(repository::callbacks).toList();
        IntStream.of(2, 3, 4).parallel().forEach(id -> send(DEPLOY_EVENT, repository.deployEvent(id, "main", MAIN)));
        eventually(() -> assertThat(racing.stream().flatMap(List::stream))
                .extracting(review ->
                        review.path("comment").asText().lines().findFirst().orElseThrow())
                .containsExactlyInAnyOrder(
                        "Deployment approved",
                        "Deployment rejected: `rate_limit.exceeded`",
                        "Deployment rejected: `rate_limit.exceeded`"));
    }

    @Test
    void aDeploymentIsRejectedForEveryReasonAtOnce() {
        var repository = new MockRepository(GITHUB, "rejected").file(Check.DEPLOY, MAIN, DEPLOY_RULES);
        repository.otherChecks.add(Map.of("name", "slow suite", "status", "in_progress"));
        repository.statuses.add(Map.of("context", "lint", "state", "failure"));
        String compare = "GET " + repository.path + "/compare/" + MAIN + "..." + HEAD;
        GITHUB.on(compare, _ -> Answer.ok(Map.of("status", "ahead")));
        GITHUB.on("GET " + repository.path + "/git/ref/tags/main", _ -> Answer.ok(Map.of("ref", "refs/tags/main")));

        JsonNode rejected = deploy(repository, 1, "main", HEAD);
        assertThat(rejected.path("state").asText()).isEqualTo("rejected");
        assertThat(rejected.path("comment").asText())
                .contains("`approvals.insufficient`, `ref.denied`, `signoff.missing`, `tests.failed`")
                .contains("refs/tags/main may not", "(slow suite, lint)");

        GITHUB.on(compare, _ -> Answer.ok(Map.of("status", "behind")));
        repository.otherChecks.clear();
        repository.statuses.clear();
        assertThat(deploy(repository, 2, "main", HEAD).path("comment").asText())
                .contains("`approvals.insufficient`, `signoff.missing`, `tests.failed`");
    }

    @Test
    void aJobWithoutADeploymentIsRejectedRatherThanLeftWaiting() {
        MockRepository repository = deployable("bare");
        Map<String, Object> event = repository.deployEvent(1, "main", MAIN);
        event.remove("deployment");

        assertThat(next(repository.callbacks(1), DEPLOY_EVENT, event)
                        .path("comment")
                        .asText())
                .startsWith("Deployment rejected: `facts.unavailable`");
    }

    @Test
    void aTeamsPolicyTightensItsRepository() {
        assertThat(deploy(deployable("frozen"), 1, "main", MAIN).path("comment").asText())
                .startsWith("Deployment rejected: `custom.denied`")
                .endsWith("No releases today. (team/gates/freeze/1)");
    }

    @Test
    void aDeliverySurvivesARateLimitARestartAndARedeliveryWithOneVerdict() {
        MockRepository repository = deployable("durable");
        String callback = "POST " + repository.callbackPath(1);
        GITHUB.once("GET " + repository.path + "/environments", Answer.error(429, "Slow down", "Retry-After: 1"));
        GITHUB.on(callback, _ -> Answer.error(403, "API rate limit exceeded", "Retry-After: 1"));
        Map<String, Object> event = repository.deployEvent(1, "main", MAIN);

        send(DEPLOY_EVENT, "durable-1", event).statusCode(202).body("action", is("queued"));
        eventually(() -> assertThat(GITHUB.count(callback)).isPositive());
        send(DEPLOY_EVENT, "durable-1", event).statusCode(202).body("action", is("duplicate"));
        SERVICE.kill();
        List<JsonNode> accepted = repository.callbacks(1);
        SERVICE.start();

        eventually(() -> SERVICE.http()
                .get("/github/audit?policy=deploy")
                .then()
                .body("findAll { it.delivery_id == 'durable-1' }.meta.callback.sent", contains(true)));
        send(DEPLOY_EVENT, "durable-1", event).statusCode(202).body("action", is("duplicate"));

        assertThat(accepted)
                .singleElement()
                .extracting(review -> review.path("state").asText())
                .isEqualTo("approved");
        assertThat(SERVICE.log()).doesNotContain("ghs_");
    }

    @Test
    void aCheckRunWhoseAnswerWasLostIsNotPostedAgain() {
        MockRepository repository = repository("lost", NO_DEMANDS);
        GITHUB.once("POST " + repository.path + "/check-runs", Answer.LOST);

        JsonNode run = review(repository);

        eventually(() -> audit(summary(run)).body("meta.check_run.sent", is(true)));
        assertThat(repository.checkRuns).hasSize(1);
    }

    @Test
    void aPassThatWasHeldUpDoesNotFollowALaterFailure() {
        MockRepository repository =
                repository("overtaken", TWO_APPROVALS).review("kim", "APPROVED").review("lee", "APPROVED");
        String post = "POST " + repository.path + "/check-runs";
        GITHUB.on(post, _ -> Answer.error(503, "Unavailable"));
        send("pull_request", "overtaken-1", repository.pullEvent("opened", 1)).statusCode(202);
        eventually(() -> assertThat(GITHUB.count(post)).isPositive());

        send("pull_request_review", repository.review("lee", "DISMISSED").pullEvent("dismissed", 1));
        eventually(() -> SERVICE.http()
                .get("/github/audit?policy=pullrequest")
                .then()
                .body("findAll { it.repository == 'acme/overtaken' }.meta.check_run.status_code", hasItems(503, 0)));
        List<JsonNode> runs = GITHUB.collect(repository.path + "/check-runs", 201);

        eventually(() -> assertThat(runs)
                .extracting(run -> run.path("conclusion").asText())
                .containsExactly("failure"));
    }

    @Test
    void aDeliveryThatFailedCanBeRedelivered() {
        MockRepository repository = repository("again", NO_DEMANDS);
        GITHUB.once(
                "POST " + repository.path + "/check-runs", Answer.error(403, "Resource not accessible by integration"));
        send("pull_request", "again-1", repository.pullEvent("opened", 1)).statusCode(202);

        eventually(() -> send("pull_request", "again-1", repository.pullEvent("opened", 1))
                .body("action", is("queued")));
        eventually(() -> assertThat(repository.checkRuns).hasSize(1));
    }

    @Test
    void onlyWhatIsSignedAndWellFormedIsQueued() {
        MockRepository repository = deployable("door");
        Map<String, Object> event = repository.deployEvent(1, "main", MAIN);
        for (String route : List.of("", "/" + DEPLOY_EVENT, "/pull_request")) {
            SERVICE.http()
                    .header("X-Hub-Signature-256", "sha256=00")
                    .body("{")
                    .post("/github/webhook" + route)
                    .then()
                    .statusCode(401);
        }
        send("ping", Map.of()).statusCode(200).body("event", is("ping"), "action", is("ignored"));
        send("deployment", event).statusCode(200);
        send("pull_request", repository.pullEvent("labeled", 1)).statusCode(200);
        send("pull_request", repository.event("opened", Map.of()))
                .statusCode(400)
                .body("detail", containsString("pull_request.number"));
        for (String url : List.of(
                "http://127.0.0.1:" + Scratch.freePort() + repository.callbackPath(1),
                GITHUB.url() + repository.callbackPath(1).replace("door", "other"),
                GITHUB.url() + repository.callbackPath(1) + "/../..")) {
            event.put("deployment_callback_url", url);
            send(DEPLOY_EVENT, event).statusCode(400).body("detail", containsString("deployment_callback_url"));
        }
    }

    /** Last, since the first token closes the service. */
    @Test
    @Order(Integer.MAX_VALUE)
    void theAuditTrailShowsInputsOnlyToThoseWhoMaySeeThem() {
        review(repository("private", TWO_APPROVALS).review("kim", "APPROVED"));
        String admin = token("", "admin");
        String newest = "/github/audit?limit=1";

        as(token(admin, "inputs:_github")).get(newest).then().body("[0].meta.approvers", contains("kim"));
        as(token(admin, "read:_github"))
                .get(newest)
                .then()
                .body("[0].violations.code", contains("approvals.insufficient"), "[0].withheld", is(true))
                .body(not(containsString("kim")));
        as(token(admin, "admin:team")).get(newest).then().statusCode(403);
        assertThat(summary(review(repository("closed", NO_DEMANDS)))).startsWith("Policy passed");
    }

    private static String token(String maker, String role) {
        return as(maker)
                .contentType(ContentType.JSON)
                .body(Map.of("name", role.replace(':', ' '), "roles", List.of(role)))
                .post("/api/v1/tokens")
                .then()
                .statusCode(201)
                .extract()
                .path("secret");
    }

    private static RequestSpecification as(String token) {
        return token.isEmpty() ? SERVICE.http() : SERVICE.http().header("Authorization", "Bearer " + token);
    }

    private static MockRepository repository(String name, String yaml) {
        return new MockRepository(GITHUB, name)
                .file(Check.PULLREQUEST, MAIN, yaml)
                .pull(1, "main", false);
    }

    private static MockRepository deployable(String name) {
        var repository = new MockRepository(GITHUB, name)
                .file(Check.DEPLOY, MAIN, DEPLOY_RULES)
                .pull(1, "main", true);
        repository.otherChecks.addAll(List.of(
                Map.of("name", "unit", "status", "completed", "conclusion", "success"),
                Map.of("name", "docs", "status", "completed", "conclusion", "skipped"),
                Map.of("name", "ship", "status", "waiting"),
                Map.of("name", "earlier ship", "conclusion", "failure", "deployment", Map.of("environment", "live")),
                Map.of("name", "old name", "conclusion", "failure", "app", Map.of("id", GitHubMock.APP_ID))));
        return repository.review("kim", "APPROVED");
    }

    private static JsonNode review(MockRepository repository) {
        return check(repository, "pull_request_review", repository.pullEvent("submitted", 1));
    }

    private static JsonNode check(MockRepository repository, String event, Map<String, Object> payload) {
        return next(repository.checkRuns, event, payload);
    }

    private static JsonNode deploy(MockRepository repository, int id, String ref, String sha) {
        return next(repository.callbacks(id), DEPLOY_EVENT, repository.deployEvent(id, ref, sha));
    }

    private static JsonNode next(List<JsonNode> posts, String event, Map<String, Object> payload) {
        int before = posts.size();
        send(event, payload).statusCode(202);
        eventually(() -> assertThat(posts).as(SERVICE::log).hasSize(before + 1));
        return posts.getLast();
    }

    private static String summary(JsonNode checkRun) {
        return checkRun.at("/output/summary").asText();
    }

    private static ValidatableResponse audit(String report) {
        return SERVICE.http()
                .get("/github/audit/" + report.replaceFirst("(?s).*Audit id: `(.{36})`.*", "$1"))
                .then();
    }

    private static ValidatableResponse send(String event, Map<String, Object> payload) {
        return send(event, UUID.randomUUID().toString(), payload);
    }

    /** With facts in headers, which the gate must not believe. */
    private static ValidatableResponse send(String event, String id, Map<String, Object> payload) {
        byte[] body = unchecked(() -> GitHubMock.JSON.writeValueAsBytes(payload));
        byte[] signature = unchecked(() -> {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(SECRET.getBytes(UTF_8), mac.getAlgorithm()));
            return mac.doFinal(body);
        });
        return SERVICE.http()
                .contentType(ContentType.JSON)
                .headers(
                        "X-GitHub-Event",
                        event,
                        "X-GitHub-Delivery",
                        id,
                        "X-Approvers",
                        "kim,lee",
                        "X-Signed-Off",
                        "true")
                .header("X-Hub-Signature-256", "sha256=" + HexFormat.of().formatHex(signature))
                .body(body)
                .post("/github/webhook")
                .then();
    }
}
