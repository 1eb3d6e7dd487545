package io.regolith.door.onap;

import static io.regolith.door.onap.OnapClient.PDP;
import static io.regolith.testing.service.SharedService.SERVICE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.nullValue;
import static org.hamcrest.Matchers.startsWith;

import io.regolith.testing.service.PolicyClient;
import io.restassured.path.json.JsonPath;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Decisions, and the PDP's smaller routes. */
class PdpIT {
    private static final OnapClient ONAP = new OnapClient(SERVICE);

    @BeforeAll
    static void deploy() {
        ONAP.deploy(Tosca.of("radio.cell", "1.0.0", """
                        default allow := false
                        allow if input.cell != data.node.radio.cell.barred
                        clash := n if some n in input.clash
                        lenient if not to_number("x")
                        """)
                .module("radio.cell.seen", "# A comment may come first.\n\npackage radio.cell.seen\nid := input.cell")
                .data("node.radio.cell", "{\"barred\": 445611193265040129}"));
    }

    @Test
    void neighbouringLargeIntegersStayApart() {
        ONAP.decide("radio.cell", "allow", "{\"cell\": 445611193265040128}").body("output.allow", is(true));
        ONAP.decide("radio/cell", "", "{\"cell\": 445611193265040129}").body(is("""
                {"output":{"allow":false,"lenient":true,"seen":{"id":445611193265040129}},\
                "policyName":"radio.cell","policyVersion":"1.0.0"}
                """));
    }

    @Test
    void aDecisionIsLoggedUnderItsRequestId() {
        String requestId = "0b0f6c1e-5d0c-4b53-9d55-0a4e6a7c2f10";
        String id = ONAP.send(Map.of(
                        "policyName", "radio.cell", "policyFilter", List.of("seen/id"), "input", Map.of("cell", 7)))
                .header("X-ONAP-RequestID", requestId)
                .post(PDP + "/decision?abbrev=true")
                .then()
                .header("X-ONAP-RequestID", requestId)
                .body("output.'seen/id'", is(7))
                .extract()
                .header("Regolith-Decision-Id");

        ONAP.get("/api/v1/decisions/" + id)
                .body("policy", is("_onap/opa/deployed/1"), "input.cell", is(7))
                .body(containsString(requestId));
    }

    @Test
    void namesMatchInAnyLetterCase() {
        ONAP.send(Map.of("PolicyName", "radio.cell", "PolicyFilter", List.of("allow"), "Input", Map.of("cell", 7)))
                .post(PDP + "/decision")
                .then()
                .body("output.allow", is(true));
    }

    @Test
    void nothingIsEvaluatedWithoutInput() {
        ONAP.decide("radio.cell", "allow", "null")
                .statusCode(200)
                .header("X-ONAP-RequestID", "Unknown")
                .body("output", nullValue(), "statusMessage", containsString("api_usage_warning"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"policyName": | 400 | bad_request | not valid JSON
            {"timeZone": "Mars/Olympus", "timeOffset": "24:00", "currentTime": "9:30"} | 400 | bad_request | \
            CurrentTime is invalid, TimeOffset is invalid, TimeZone is invalid, PolicyName is required and cannot be empty, PolicyFilter is required
            {"currentDate": "2026-02-30"} | 400 | bad_request | currentDate
            {"policyName": "radio.cell", "policyFilter": [1]} | 400 | bad_request | must be a string
            {"policyName": "radio.cell.seen", "policyFilter": [""], "input": 1} | 400 | bad_request | radio/cell/seen does not exist
            {"policyName": "radio.cell", "policyFilter": ["allow"], "input": {"clash": [1, 2]}} | 500 | internal_error | conflict
            """)
    void refusesWithTheCause(String request, int status, String code, String cause) {
        ONAP.send(request)
                .post(PDP + "/decision")
                .then()
                .statusCode(status)
                .body("responseCode", is(code), "errorMessage", containsString(cause));
    }

    @Test
    void refusesOtherMethods() {
        ONAP.get(PDP + "/decision").statusCode(405).body("errorMessage", is("GET MethodNotAllowed"));
        ONAP.delete(PDP + "/data/node").statusCode(400).body("responseCode", is("invalid_parameter"));
    }

    @Test
    void aLockStopsDecisions() {
        PolicyClient all = SERVICE.policy("_onap/opa/deployed/1");
        all.lock().statusCode(200);
        try {
            ONAP.decide("radio.cell", "allow", "{}").statusCode(403).body("errorMessage", containsString("locked"));
        } finally {
            all.unlock().statusCode(200);
        }
    }

    @Test
    void countsADenialAsASuccess() {
        JsonPath before = ONAP.get(PDP + "/statistics").extract().jsonPath();

        ONAP.decide("radio.cell", "allow", "{}").body("output.allow", is(false));
        ONAP.decide("absent", "allow", "{}").statusCode(400);
        ONAP.offer(new Tosca("hollow", "1.0.0")).body("state", is("FAILURE"));

        JsonPath after = ONAP.get(PDP + "/statistics").extract().jsonPath();
        Map.of("decisionSuccessCount", 1, "decisionFailureCount", 1, "deployFailureCount", 1, "totalErrorCount", 2)
                .forEach((count, rise) -> assertThat(after.getInt(count) - before.getInt(count))
                        .as(count)
                        .isEqualTo(rise));
        int decisions = after.getInt("decisionSuccessCount") + after.getInt("decisionFailureCount");
        ONAP.get("/onap/metrics").body(containsString("opa_decision_response_time_seconds_count " + decisions + "\n"));
    }

    @Test
    void parsesRego() {
        ONAP.send(Map.of("code", "package p\ndefault allow = false\nallow { input.x }"))
                .post(PDP + "/generateast")
                .then()
                .body(
                        "ast.rules.head.name",
                        is(List.of("allow", "allow")),
                        "ast.rules[0].body[0].generated",
                        nullValue());
        ONAP.send(Map.of("code", "package p\nallow if {"))
                .post(PDP + "/generateast")
                .then()
                .statusCode(400)
                .body("responseCode", is("evaluation_error"), "errorMessage", startsWith("failed to parse policy"));
    }
}
