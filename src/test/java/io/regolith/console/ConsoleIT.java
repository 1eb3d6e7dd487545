package io.regolith.console;

import static io.regolith.testing.service.SharedService.GIT;
import static io.regolith.testing.service.SharedService.SERVICE;
import static io.regolith.testing.service.SharedService.policy;
import static io.regolith.testing.service.SharedService.publish;
import static io.regolith.testing.service.SharedService.push;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.startsWith;

import io.regolith.testing.service.PolicyClient;
import io.restassured.http.ContentType;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The console of an open service. Whatever a user can write holds markup, which must stay text. */
class ConsoleIT {
    /** It has no slash, so that it can also be in the name of a policy or a file. */
    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    /** Git allows angle brackets only around the address. */
    private static final String AUTHOR = "Author " + MARKUP;

    private static final String RULES = """
            # %1$s
            default allow := false

            allow if input.role in %2$s

            echo := {data.label: input.note}""";

    @Test
    void everyAddressGivesThePageUnderAStrictPolicy() {
        SERVICE.http().redirects().follow(false).get("/").then().statusCode(302).header("Location", "/console/");
        for (String path : List.of("/console", "/console/", "/console/policies/a/b/c/1.0")) {
            SERVICE.http()
                    .get(path)
                    .then()
                    .contentType(ContentType.HTML)
                    .header("Content-Security-Policy", startsWith("default-src 'self';"))
                    .body(containsString("main.js"));
        }
        String editor = "/console/assets/codemirror/lib/codemirror.js";
        String tag = SERVICE.http().get(editor).then().statusCode(200).extract().header("ETag");
        SERVICE.http().header("If-None-Match", tag).get(editor).then().statusCode(304);
        for (String path : List.of(
                "/console/assets/none.js", "/console/assets/Pages.class", "/webjars/codemirror/5.65.16/LICENSE")) {
            SERVICE.http().get(path).then().statusCode(404);
        }
    }

    @InBrowser
    void aChangeIsPushedHeldReviewedApprovedExplainedAndRolledBack() {
        String folder = "console/loop/" + MARKUP;
        PolicyClient policy = policy(folder);
        push(files -> files.policy(folder, RULES.formatted(MARKUP, "{\"admin\"}"))
                .file(folder + "/" + MARKUP + ".rego", "package console.other")
                .file(folder + "/data.json", "{\"label\": \"%s\"}".formatted(MARKUP))
                .file(folder + "/release.yaml", "hold: {changedAbove: 0.1}"));
        List.of("admin", "guest", "other").forEach(role -> ask(policy, role));
        GIT.push(
                "Let guests in " + MARKUP,
                AUTHOR,
                files -> files.policy(folder, RULES.formatted(MARKUP, "{\"admin\", \"guest\"}")));
        SERVICE.sync("shared");

        try (Tab tab = new Tab(SERVICE).open("/")) {
            tab.shows(".attention", policy.id() + " waits for approval").shows(".figures", "Median latency");
            tab.follow("Policies").page.getByLabel("Search").fill("loop/" + MARKUP);
            tab.follow(policy.id())
                    .shows(".listing", "# " + MARKUP)
                    .shows(".files", MARKUP + ".rego")
                    .shows(".snippet", MARKUP);
            tab.follow("Data").shows(".listing", "\"label\": \"" + MARKUP);

            tab.follow("Review").shows("h1", "Let guests in " + MARKUP).shows(".about", AUTHOR);
            tab.shows(".hunk ins", "\"guest\"")
                    .shows(".headline", "1 of 3 decisions changes")
                    .shows(".changes", "allow false to true");
            tab.shows(".example", MARKUP).shows(".example .after mark", "\"allow\": true");
            assertThat(ask(policy, "guest")).contains("\"allow\":false");
            tab.press("Approve").answer("Approve").shows(".page-header .badge", "active");

            tab.follow("Decisions").page.getByLabel("Policy").fill(policy.id());
            tab.press("Search")
                    .shows("tbody:not(:has(tr:nth-child(5)))", MARKUP)
                    .follow("Live tail")
                    .shows(".tail", "\"allow\": false");
            assertThat(ask(policy, "guest")).contains("\"allow\":true");
            tab.shows(".tail tbody tr", "\"allow\": true")
                    .page
                    .locator("tbody a")
                    .first()
                    .click();
            tab.shows(".line[data-row='6'] .note", "allow is true")
                    .shows(".facts", MARKUP)
                    .shows("main", "445611193265040129");
            tab.press("As a Rego test")
                    .shows("dialog", "data.console.loop with input as")
                    .shows("dialog", MARKUP)
                    .answer("Close");
            tab.follow("Open in playground")
                    .press("Run")
                    .shows(".rules", "allow is true")
                    .shows(".rules", MARKUP);

            tab.follow(policy.id()).follow("Revisions").shows("table", "Let guests in " + MARKUP);
            tab.press("Roll back").answer("Roll back").shows("main", "rollback");
            assertThat(ask(policy, "guest")).contains("\"allow\":false");
        }
    }

    @InBrowser
    void faultsStandAtTheirLinesAndAHeldRevisionCanBeTurnedDown() {
        String folder = "console/faulty/1";
        PolicyClient policy = publish(folder, "x := 1");
        push(files ->
                files.file(folder + "/x_test.rego", "package console.faulty\n\ntest_x := `%s`".formatted(MARKUP)));
        try (Tab tab = new Tab(SERVICE).open("/console/policies/" + policy.id())) {
            tab.follow("See why").shows(".line[data-row='3'] .fault", MARKUP);
            push(files -> files.delete(folder + "/x_test.rego").policy(folder, "x := 1\ny := nothing(1)"));
            tab.follow(policy.id()).follow("See why").shows(".line[data-row='4'] .fault", "undefined function nothing");

            push(files -> files.policy(folder, "x := 2").file(folder + "/release.yaml", "hold: always"));
            tab.follow(policy.id())
                    .follow("Review")
                    .press("Reject")
                    .answer("Reject")
                    .shows(".page-header .badge", "rejected");
            assertThat(policy.result("{}")).isEqualTo("{\"x\":1}");
        }
    }

    @InBrowser
    void aPolicyIsLockedExportedAndImported() {
        push(files -> files.policy("console/moved/1", "x := 1").file("console/moved/1/export-config.json", "{}"));
        PolicyClient policy = policy("console/moved/1");
        try (Tab tab = new Tab(SERVICE).open("/console/policies/" + policy.id())) {
            tab.press("Lock").answer("Lock").shows(".page-header", "locked");
            policy.evaluate("{}").statusCode(403);
            tab.press("Unlock").answer("Unlock");
            policy.evaluate("{}").statusCode(200);

            Path bundle = tab.page.waitForDownload(() -> tab.press("Export")).path();
            tab.follow("Policies")
                    .press("Import a bundle")
                    .page
                    .getByLabel("A signed bundle")
                    .setInputFiles(bundle);
            tab.answer("Import").shows(".toasts", "Imported " + policy.id());
        }
    }

    @InBrowser
    void thePlaygroundRunsAndReplaysADraft() {
        PolicyClient policy = publish("console/draft/1", "big := input.n > 10");
        List.of(5, 50).forEach(n -> policy.result("{\"n\": " + n + "}"));
        try (Tab tab = new Tab(SERVICE).open("/console/playground?policy=" + policy.id())) {
            tab.shows(".cm-keyword", "package");
            tab.edit("policy.rego", "package console.draft\n\nbig := nothing(1)")
                    .press("Run");
            tab.shows(".CodeMirror-code > :nth-child(3) .note", "undefined function nothing")
                    .wasRefused(422);
            tab.edit("Input", "{\n\"n\": [1,\n]\n}")
                    .press("Run")
                    .shows(".json .CodeMirror-code > :nth-child(3) .note", "not valid JSON");

            tab.edit("Input", "{\"n\": 445611193265040129}")
                    .edit(
                            "policy.rego",
                            "package console.draft\n\nbig := input.n > 1 if print(`%s`, input.n)".formatted(MARKUP));
            tab.page.keyboard().press("Control+Enter");
            tab.shows("h3 + .snippet", MARKUP + " 445611193265040129").shows("[aria-live]", "Compiled in");

            tab.page.reload();
            tab.press("Replay on traffic")
                    .shows(".headline", "1 of 2 decisions changes")
                    .shows(".changes", "big false to true");
        }
    }

    @InBrowser
    void aDoorsDecisionShowsItsPartsAndItsPolicyCanBeReplayed() {
        String policies = "/dcm/api/v1alpha1/policies";
        Map<String, ?> part = Map.of(
                "display_name",
                MARKUP,
                "policy_type",
                "USER",
                "priority",
                977,
                "rego_code",
                "package console\nmain := {`selected_provider`: `%s`}".formatted(MARKUP));
        SERVICE.http()
                .contentType(ContentType.JSON)
                .body(part)
                .post(policies + "?id=console")
                .then()
                .statusCode(201);
        String decision = SERVICE.http()
                .urlEncodingEnabled(false)
                .contentType(ContentType.JSON)
                .body("{\"service_instance\": {\"spec\": {\"service_type\": \"console\"}}}")
                .post(policies + ":evaluateRequest")
                .then()
                .statusCode(200)
                .extract()
                .header("Regolith-Decision-Id");
        try (Tab tab = new Tab(SERVICE).open("/console/decisions/" + decision)) {
            tab.shows("tbody", MARKUP).shows(".listing .note", "main is");
            tab.follow("Open in playground").press("console.rego").edit("console.rego", "package console\nmain := {}");
            tab.press("Replay on traffic").shows(".changes", "selected_provider");
        } finally {
            SERVICE.http().delete(policies + "/console");
        }
    }

    private static String ask(PolicyClient policy, String role) {
        return SERVICE.http()
                .header("x-evaluation-id", MARKUP)
                .contentType(ContentType.JSON)
                .body(Map.of("role", role, "note", MARKUP, "id", 445611193265040129L))
                .post(policy.path("evaluation"))
                .asString();
    }
}
