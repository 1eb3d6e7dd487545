package io.regolith.door.git;

import static io.regolith.door.git.GateClient.decide;
import static io.regolith.door.git.GateClient.put;
import static io.regolith.testing.service.SharedService.SERVICE;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.is;

import io.regolith.testing.service.SharedService;
import io.restassured.response.ValidatableResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The gate's documents, by API and from a source, and the route that a Git host asks directly. */
class DocumentsIT {
    @BeforeAll
    static void syncTheSharedDocuments() throws IOException {
        GateClient.sync(Map.of(
                "README.md", "Not a document.",
                "bindings/kept.yaml", "{repositories: [kept], policies: [tags]}",
                "bindings/team.yaml", "{repositories: [team], policies: [tags], rego: [shared/gitgate/team/1]}"));
    }

    @Test
    void aSavedDocumentDecidesUntilItIsRemoved() {
        String fetch = "{\"repository\": \"api/a\", \"action\": \"git:fetch\", \"identity\": {\"user\": \"%s\"}}";
        put("policies/readers", """
                apiVersion: torii.io/v1beta1
                kind: RepositoryPolicy
                metadata: {name: readers}
                spec:
                  rules:
                    - name: members
                      actions: ["git:upload-pack"]
                      conditions: [{type: identity, key: groups, operator: contains, value: readers}]
                      decision: allow
                """).statusCode(201);
        put("bindings/api", "{repositories: [api/*], policies: [readers]}").statusCode(201);
        put("groups/readers", "{\"members\": [\"kim\"]}").statusCode(201);
        decide(fetch.formatted("kim")).body("allow", is(true));
        decide(fetch.formatted("oz")).body("allow", is(false), "violations.rule", contains("members"));

        put("groups/readers", "{members: [kim], repositories: [elsewhere]}").statusCode(200);
        decide(fetch.formatted("kim")).body("violations.code", contains("rule.failed"));
        SERVICE.http().get("/git/groups/readers").then().body("repositories", contains("elsewhere"));
        SERVICE.http()
                .get("/git/groups")
                .then()
                .body("documents.name", contains("admins", "readers"), "documents.source", contains("shared", null));

        SERVICE.http().delete("/git/policies/readers").then().statusCode(204);
        SERVICE.http().delete("/git/policies/readers").then().statusCode(404);
        decide(fetch.formatted("kim")).body("violations.code", contains("policy.missing"));
    }

    @Test
    void aMistypedDocumentOrQuestionIsRefused() {
        put("groups/typo", "description: x\nmember: [kim]")
                .statusCode(400)
                .contentType("application/problem+json")
                .body("errors.line", contains(2), "detail", containsString("did you mean members?"));
        SERVICE.http().get("/git/groups/typo").then().statusCode(404);
        decide("{\"repository\": \"kept\", \"refs\": []}").statusCode(400).body("detail", is("refs must not be empty"));
        decide("{\"repository\": \"kept\", \"action\": \"git:fetch\", \"identity\": {\"groups\": []}}")
                .statusCode(400);
    }

    @Test
    void aSourceOwnsItsDocumentsAndKeepsItsLastGoodOnes() {
        put("bindings/kept", "{repositories: [kept]}").statusCode(409).body("code", is("owned_by_source"));

        SharedService.push(tree -> tree.delete("git-gate/bindings/kept.yaml").file("git-gate/binding/kept.yaml", "{}"))
                .body(
                        GateClient.SYNCED.inSyncAnswer() + ".errors.location.file",
                        contains("git-gate/binding/kept.yaml"));
        tag("kept").body("allow", is(true));

        SharedService.push(tree -> tree.delete("git-gate/binding/kept.yaml"));
        tag("kept").body("violations.code", contains("policy.missing"));
    }

    @Test
    void aLockStopsTheGate() {
        for (String policy : List.of("shared/git/documents/synced", "_git/git/gate/shipped")) {
            tag("any").statusCode(200);
            SERVICE.http().post("/policy/" + policy + "/lock").then().statusCode(200);
            ValidatableResponse locked = tag("any");
            SERVICE.http().delete("/policy/" + policy + "/lock").then().statusCode(200);
            locked.statusCode(403).body("code", is("policy_locked"));
        }
    }

    @Test
    void aTeamsOwnPolicyOnlyTightensAndIsNeverSampled() {
        tag("team")
                .body(
                        "violations.code",
                        contains("custom.failed"),
                        "violations[0].msg",
                        containsString("no active policy"));

        SharedService.GIT.push(tree -> tree.file("gitgate/team/1/log.yaml", "sample: 0"));
        SharedService.publish("gitgate/team/1", """
                deny := {"ok": set(), "no": {"Not today."}, "odd": true, "items": [1]}[input.identity.user]
                deny := [to_number("x")] if input.identity.user == "broken"
                """);
        tagBy("ok").body("allow", is(true));
        tagBy("no").body("violations.code", contains("custom.denied"), "violations.msg", contains("Not today."));
        Map.of("odd", "of type boolean", "items", "each member", "broken", "failed with", "other", "no rule named deny")
                .forEach((user, cause) ->
                        tagBy(user).body("allow", is(false), "violations.msg", contains(containsString(cause))));
        decide(question("team", "ok", "refs/heads/main")).body("violations.code", contains("default.denied"));
        SERVICE.http()
                .get("/api/v1/decisions?policy=shared/gitgate/team/1")
                .then()
                .body("decisions.input.identity.user", hasItem("no"));
    }

    @Test
    void theSchemasArePublished() {
        SERVICE.http()
                .get("/git/schemas/policies.json")
                .then()
                .statusCode(200)
                .body(containsString("torii.io/v1beta1"));
    }

    private static ValidatableResponse tag(String repository) {
        return decide(question(repository, "kim", "refs/tags/v1"));
    }

    private static ValidatableResponse tagBy(String user) {
        return decide(question("team", user, "refs/tags/v1"));
    }

    private static String question(String repository, String user, String ref) {
        return """
                {"repository": "%s", "identity": {"user": "%s"}, "refs": [{"ref": "%s", "operation": "create"}]}""".formatted(repository, user, ref);
    }
}
