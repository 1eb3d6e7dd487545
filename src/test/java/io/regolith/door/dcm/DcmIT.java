package io.regolith.door.dcm;

import static io.regolith.testing.service.SharedService.SERVICE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.nullValue;
import static org.hamcrest.Matchers.startsWith;

import io.regolith.guard.Door;
import io.regolith.testing.service.PolicyClient;
import io.regolith.testing.service.SharedService;
import io.restassured.http.ContentType;
import io.restassured.response.ValidatableResponse;
import io.restassured.specification.RequestSpecification;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** All tests share one chain, so each keeps to a service type and to priorities of its own. */
class DcmIT {
    private static final String POLICIES = DcmDoor.BASE + "/policies";
    private static final PolicyClient CATALOG = SERVICE.policy(DcmDoor.POLICY.toString());

    @BeforeAll
    static void startWithNothingStored() {
        evaluate("{\"cpu\":1}").statusCode(200).body("status", is("APPROVED"), "selected_provider", is(""));
        create("passing", "GLOBAL", 1, "none", "main := {}").statusCode(201);
        http().delete(POLICIES + "/passing").then().statusCode(204);
        evaluate("{\"cpu\":1}").statusCode(200).body("status", is("APPROVED"));

        create(
                        "pick",
                        "USER",
                        1,
                        "vm",
                        "main := {`patch`: {`cpu`: input.spec.wanted}, `selected_provider`: input.spec.region}")
                .statusCode(201);
        create(
                        "cap",
                        "GLOBAL",
                        20,
                        "vm",
                        "main := {`constraints`: {`cpu`: {`enum`: {2, 4}}}, `patch`: {`region`: `eu`}}")
                .statusCode(201);
        create("ban", "GLOBAL", 10, "vm", "main = {`rejected`: true, `rejection_reason`: `no GPUs`} { input.spec.gpu }")
                .statusCode(201);
    }

    @Test
    void theChainIsOneDecisionWithEachPolicysPart() {
        String decision = "/api/v1/decisions/"
                + evaluate("{\"service_type\":\"vm\",\"wanted\":4,\"id\":445611193265040129}")
                        .statusCode(200)
                        .body(
                                "status",
                                is("MODIFIED"),
                                "selected_provider",
                                is("eu"),
                                "evaluated_service_instance.spec.cpu",
                                is(4))
                        .body(containsString("445611193265040129"))
                        .extract()
                        .header("Regolith-Decision-Id");

        http().get(decision)
                .then()
                .body("door", is("dcm"), "result.status", is("MODIFIED"))
                .body("parts.name", contains("ban", "cap", "pick"))
                .body("parts.outcome", contains("undefined", "defined", "defined"))
                .body("parts[2].result.patch.cpu", is(4));
        http().get(decision + "/explain")
                .then()
                .body("explanation.reproduced", is(true))
                .body("explanation.rules.name", contains("data.ban.main", "data.cap.main", "data.pick.main"));
    }

    @Test
    void aRejectionAndAConflictNameThePolicy() {
        evaluate("{\"service_type\":\"vm\",\"gpu\":true}")
                .statusCode(406)
                .body(
                        "type",
                        is("about:blank"),
                        "title",
                        is("Request rejected by policy 'ban'"),
                        "detail",
                        is("no GPUs"));
        evaluate("{\"service_type\":\"vm\",\"wanted\":64}")
                .statusCode(409)
                .body("title", startsWith("Policy 'pick' produced"), "detail", containsString("policy 'cap'"));
    }

    @Test
    void theTypeIsALabelThatNoOtherLabelHides() {
        evaluate("{\"gpu\":true}").statusCode(200);
        evaluate("{\"gpu\":true,\"service_type\":\"vm\",\"metadata\":{\"labels\":{\"service_type\":\"db\"}}}")
                .statusCode(406);
        evaluate("{\"gpu\":true,\"metadata\":{\"labels\":{\"service_type\":\"vm\"}}}")
                .statusCode(406);
        evaluate("{\"service_type\":7}").statusCode(400).body("title", is("Bad Request"));
        evaluate("null").statusCode(400);
        http().urlEncodingEnabled(false).get(DcmDoor.ENGINE).then().statusCode(405);
        evaluate("{").statusCode(400).contentType(ContentType.TEXT).body(startsWith("can't decode JSON body:"));
    }

    @Test
    void aChangeIsReplayedAndCanBeRolledBackOrLocked() {
        create("changing", "USER", 30, "changing", "main := {`selected_provider`: `old`}")
                .statusCode(201);
        String before = CATALOG.newestRevision();
        String spec = "{\"service_type\":\"changing\"}";
        evaluate(spec).body("selected_provider", is("old"));

        patch("changing", Map.of("enabled", false)).statusCode(200);

        evaluate(spec).body("selected_provider", is(""));
        CATALOG.revisions()
                .body("revisions[0].report.replay.changed", is(1))
                .body("revisions[0].report.replay.changes.field", contains("selected_provider"));
        CATALOG.activate(before).statusCode(200);
        http().get(POLICIES + "/changing").then().body("enabled", is(true));
        evaluate(spec).body("selected_provider", is("old"));
        CATALOG.lock().statusCode(200);
        evaluate(spec).statusCode(403);
        CATALOG.unlock().statusCode(200);
    }

    @Test
    void aWriteInProgressDoesNotUndoARollback() {
        String before = CATALOG.newestRevision();
        create("mistake", "USER", 35, "none", "main := {}").statusCode(201);

        var write = CompletableFuture.runAsync(
                () -> create("meanwhile", "USER", 36, "none", "main := {}").statusCode(201));
        http().get(POLICIES + "/mistake").then().statusCode(200);
        CATALOG.activate(before).statusCode(200);
        write.join();

        http().get(POLICIES + "/mistake").then().statusCode(404);
    }

    @Test
    void aSharedRuleIsEvaluatedAnewForEachPolicy() {
        create("grow", "GLOBAL", 45, "shared", "big if input.spec.n > 8\nmain := {`patch`: {`n`: 9}} if not big")
                .statusCode(201);
        create("limit", "GLOBAL", 46, "shared", "main := {`rejected`: true} if data.grow.big")
                .statusCode(201);

        evaluate("{\"service_type\":\"shared\",\"n\":1}").statusCode(406);
    }

    @Test
    void aPolicyThatFailsFailsTheRequest() {
        create("broken", "GLOBAL", 40, "broken", "main := true").statusCode(201);

        String id = evaluate("{\"service_type\":\"broken\"}")
                .statusCode(500)
                .extract()
                .header("Regolith-Decision-Id");

        http().get("/api/v1/decisions/" + id)
                .then()
                .body("error.message", startsWith("broken: main must be an object"));
    }

    @Test
    void regoThatDoesNotCompileChangesNothing() {
        create("helper", "GLOBAL", 50, "none", "twice(n) := 2 * n").statusCode(201);
        create("user", "GLOBAL", 51, "none", "main := {`patch`: {`n`: data.helper.twice(1)}}")
                .statusCode(201);
        String revision = CATALOG.newestRevision();

        create("unsafe", "GLOBAL", 52, "none", "main := x")
                .statusCode(400)
                .body("title", is("Invalid Rego code"), "detail", containsString("unsafe.rego:2"));
        create("clashing", "GLOBAL", 50, "none", "main := {").statusCode(400).body("title", is("Invalid Rego code"));
        patch("helper", Map.of("rego_code", "package helper")).statusCode(400);
        http().delete(POLICIES + "/helper").then().statusCode(400).body("detail", containsString("data.helper.twice"));

        assertThat(CATALOG.newestRevision()).isEqualTo(revision);
    }

    @Test
    void idsNamesAndPrioritiesAreCheckedAndUnique() {
        create("cap", "USER", 60, "none", "").statusCode(409).body("title", is("Policy already exists"));
        patch("cap", Map.of("priority", 10))
                .statusCode(409)
                .body("type", is("ALREADY_EXISTS"), "detail", containsString("priority '10'"));
        patch("cap", Map.of("display_name", "ban")).statusCode(409).body("detail", containsString("display name"));
        create("Upper", "USER", 60, "none", "").statusCode(400).body("title", is("Invalid policy ID format"));
        create("fresh", "TENANT", 60, "none", "").statusCode(400);
        create("fresh", "USER", 1001, "none", "").statusCode(400);
        patch("cap", Map.of("policy_type", "USER")).statusCode(400).body("title", is("policy_type is immutable"));
        patch("cap", Map.of("priority", "1")).statusCode(400).body(startsWith("can't decode JSON body:"));
        patch("cap", Map.of("description", "x".repeat(20_000))).statusCode(400);
        patch("absent", Map.of()).statusCode(404).body("type", is("NOT_FOUND"));
    }

    @Test
    void aPolicyCanBeSentBackAsItCame() {
        String rego = "\uFEFFpackage saved\r\n# é\r\n";
        Map<String, Object> created = http().body(
                        Map.of("display_name", "saved", "policy_type", "GLOBAL", "rego_code", rego, "description", "d"))
                .port(SharedService.DOOR_PORTS.get(Door.Name.DCM))
                .post(DcmDoor.API + "/policies")
                .then()
                .statusCode(201)
                .header("Location", startsWith("/api/v1alpha1/policies/"))
                .body("priority", is(500), "enabled", is(true), "rego_code", is(rego))
                .extract()
                .path("$");
        Map<String, Object> changed = new HashMap<>(created);
        changed.put("description", "");
        changed.put("priority", null);

        patch((String) created.get("id"), changed)
                .statusCode(200)
                .body("description", nullValue(), "priority", is(500));
        http().delete(POLICIES + "/" + created.get("id")).then().statusCode(204);
    }

    @Test
    void aListIsFilteredOrderedAndPaged() {
        list("filter", "policy_type='USER' AND enabled=true")
                .body("policies[0].id", is("pick"), "next_page_token", nullValue());
        list("max_page_size", "1").body("policies.id", contains("ban"), "next_page_token", is("MQ=="));
        list("page_token", "MQ==").body("policies[0].id", is("cap"));
        list("page_token", "?").body("policies[0].id", is("ban"));
        list("order_by", "priority DESC, display_name").body("policies[-1].id", is("pick"));
        list("order_by", "id").statusCode(400).body("title", is("Invalid order_by field"));
        list("filter", "enabled==true").statusCode(400);
        list("max_page_size", "0").statusCode(400).body("title", is("Invalid page size"));
        list("max_page_size", "x").statusCode(400).body(startsWith("Invalid format for parameter"));
    }

    private static ValidatableResponse list(String parameter, String value) {
        return SERVICE.http().queryParam(parameter, value).get(POLICIES).then();
    }

    private static ValidatableResponse create(String id, String type, int priority, String serviceType, String rules) {
        return http().queryParam("id", id)
                .body(Map.of(
                        "display_name", id,
                        "policy_type", type,
                        "priority", priority,
                        "label_selector", Map.of("service_type", serviceType),
                        "rego_code", "package " + id + "\n" + rules))
                .post(POLICIES)
                .then();
    }

    private static ValidatableResponse patch(String id, Map<String, ?> fields) {
        return SERVICE.http()
                .contentType("application/merge-patch+json; charset=utf-8")
                .body(fields)
                .patch(POLICIES + "/" + id)
                .then();
    }

    private static ValidatableResponse evaluate(String spec) {
        return http().urlEncodingEnabled(false)
                .body("{\"service_instance\":{\"spec\":" + spec + "}}")
                .post(DcmDoor.ENGINE)
                .then();
    }

    private static RequestSpecification http() {
        return SERVICE.http().contentType(ContentType.JSON);
    }
}
