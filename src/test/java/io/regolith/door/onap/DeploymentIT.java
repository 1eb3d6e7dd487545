package io.regolith.door.onap;

import static io.regolith.door.onap.OnapClient.API;
import static io.regolith.door.onap.OnapClient.PAP;
import static io.regolith.door.onap.OnapClient.PDP;
import static io.regolith.testing.service.SharedService.SERVICE;
import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.emptyString;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.is;

import io.restassured.response.ValidatableResponse;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Deploying and undeploying through the door's own PAP. */
class DeploymentIT {
    private static final OnapClient ONAP = new OnapClient(SERVICE);
    private static final String STATUS = PAP + "/policies/status/opaGroup/";

    @Test
    void aPolicyGoesFromStoredToDeployedAndBack() {
        ONAP.store(
                Tosca.of("life.cycle", "1.2.0", "allow if input.n < data.node.life.cycle.limit")
                        .data("node.life.cycle", "{\"limit\": 5}"),
                Tosca.of("life.cycle", "2.0.0", ""));
        deploy("life.cycle", "3").statusCode(404).body("errorDetails", is("cannot find policy: life.cycle 3"));
        deploy("life.cycle", "1").statusCode(202).body("state", is("SUCCESS"));

        ONAP.decide("life.cycle", "allow", "{\"n\": 4}").body("output.allow", is(true), "policyVersion", is("1.2.0"));
        ONAP.get(STATUS + "life.cycle/1.2.0").body("state", is("SUCCESS"), "deploy", is(true));
        ONAP.get(PAP + "/policies/deployed?regex=life.*").body("[0].success-count", is(1), "size()", is(1));
        ONAP.get(PAP + "/pdps").body("groups[0].pdpSubgroups[0].policies.name", hasItem("life.cycle"));
        deploy("life.cycle", "1.2.0").statusCode(202).body("state", is("SUCCESS"));
        deploy("life.cycle", "2.0.0").statusCode(400).body("errorDetails", containsString("already deployed: 1.2.0"));
        ONAP.delete(API + "/policies/life.cycle/versions/1.2.0")
                .statusCode(406)
                .body("error", containsString("in use"));
        ONAP.undeploy("life.cycle/versions/2.0.0").statusCode(400);

        ONAP.undeploy("life.cycle").statusCode(202).body("state", is("SUCCESS"));

        ONAP.decide("life.cycle", "allow", "{}")
                .statusCode(400)
                .body("errorMessage", is("Policy Name life/cycle does not exist"));
        ONAP.get(PDP + "/data/node/life").statusCode(404).body("responseCode", is("resource_not_found"));
        ONAP.get(STATUS + "life.cycle").statusCode(404).body(emptyString());
        ONAP.undeploy("life.cycle")
                .statusCode(400)
                .body("errorDetails", is("policy does not appear in any PDP group: life.cycle null"));
        ONAP.undeploy("never.stored").statusCode(404);
    }

    @Test
    void aFailureSaysWhyAndDeploysNothing() {
        String cause = "policies/broken/broken/policy.rego:3";
        ONAP.offer(Tosca.of("innocent", "1.0.0", "allow := true"), Tosca.of("broken", "1.0.0", "allow if nothing(1)"))
                .statusCode(202)
                .body("state", is("FAILURE"), "message", containsString(cause));

        ONAP.get(STATUS + "broken/1.0.0").body("state", is("FAILURE"), "message", containsString(cause));
        ONAP.get(PAP + "/policies/deployed/broken/1.0.0").body("failure-count", is(1), "success-count", is(0));
        ONAP.decide("innocent", "allow", "{}").statusCode(400);

        deploy("innocent", "1.0.0").body("state", is("SUCCESS"));
        ONAP.get(STATUS + "innocent/1.0.0").body("state", is("SUCCESS"));
        ONAP.offer(Tosca.of("innocent.child", "1.0.0", ""))
                .body("message", containsString("is child of deployed policy innocent"));
        ONAP.delete(API + "/policies/broken/versions/1.0.0").statusCode(200);
        ONAP.get(STATUS + "broken").statusCode(404);
    }

    @Test
    void noPolicysRulesPassForAnothersData() {
        ONAP.deploy(Tosca.of("vault", "1.0.0", "allow if data.node.vault.open"));

        ONAP.offer(Tosca.of("node.vault", "1.0.0", "open := true"))
                .body("state", is("FAILURE"), "message", containsString("lies in the data of the other"));
        ONAP.decide("vault", "allow", "{}").body(containsString("\"output\":null"));
    }

    @Test
    void policiesReferToEachOtherInEitherVersionOfRego() {
        ONAP.deploy(
                Tosca.of("tools_test", "1.0.0", "double(x) = y { y := 2 * x }"),
                Tosca.of("user", "1.0.0", "allow if data.tools_test.double(input) == 4"));

        ONAP.undeploy("tools_test").body("state", is("FAILURE"));

        ONAP.get(STATUS + "tools_test/1.0.0")
                .body("deploy", is(false), "message", containsString("undefined function"));
        ONAP.decide("user", "allow", "2").body("output.allow", is(true));
    }

    @Test
    void aBatchUpgradesOnlyToWhatCompilesAndARollbackUndoesIt() {
        ONAP.deploy(Tosca.of("grown", "1.0.0", "n := data.node.grown").data("node.grown", "1"));
        ONAP.store(
                Tosca.of("grown", "2.0.0", "n := )"),
                Tosca.of("grown", "3.0.0", "n := data.node.grown").data("node.grown", "3"));
        String first = ONAP.decide("grown", "n", "{}").extract().header("Regolith-Revision");

        upgrade("other", "3.0.0").statusCode(400).body("errorDetails", containsString("unknown group"));
        upgrade("opaGroup", "4.0.0").statusCode(400).body("errorDetails", containsString("unknown policy"));
        upgrade("opaGroup", "2.0.0").statusCode(202).body("state", is("FAILURE"));
        ONAP.decide("grown", "n", "{}").body("output.n", is(1));
        ONAP.get(STATUS + "grown").body("state", is(List.of("SUCCESS", "FAILURE")));

        upgrade("opaGroup", "3.0.0").body("state", is("SUCCESS"));
        ONAP.decide("grown", "n", "{}").body("output.n", is(3), "policyVersion", is("3.0.0"));

        SERVICE.http()
                .post("/api/v1/policies/_onap/opa/deployed/1/revisions/{id}/activate", first)
                .then()
                .statusCode(200);
        ONAP.decide("grown", "n", "{}").body("output.n", is(1), "policyVersion", is("1.0.0"));
    }

    @Test
    void aRequestNamesALimitedNumberOfPolicies() {
        ONAP.send(Map.of("policies", nCopies(2001, Map.of("policy-id", "any"))))
                .post(PAP + "/pdps/policies")
                .then()
                .body("errorDetails", containsString("at most 2000"));
        batch("opaGroup", String.join(",", nCopies(2001, "{'pdpType': 'opa', 'action': 'POST', 'policies': []}")))
                .body("errorDetails", containsString("at most 2000"));
    }

    @Test
    void aBatchCanReplaceTheWholeList() {
        ONAP.deploy(Tosca.of("replaced", "1.0.0", "allow := true"));

        batch("opaGroup", "{'pdpType': 'opa', 'action': 'PATCH'}").statusCode(400);
        batch("opaGroup", "{'pdpType': 'opa', 'action': 'PATCH', 'policies': []}")
                .body("state", is("SUCCESS"));

        ONAP.get(PDP + "/statistics").body("totalPoliciesCount", is(0));
        assertThat(ONAP.data("")).doesNotContain("node").contains("system");
    }

    private static ValidatableResponse deploy(String name, String version) {
        return ONAP.send(Map.of("policies", List.of(new Tosca(name, version).deployment())))
                .post(PAP + "/pdps/policies")
                .then();
    }

    private static ValidatableResponse upgrade(String group, String version) {
        return batch(group, """
                {'pdpType': 'opa', 'action': 'DELETE', 'policies': [{'name': 'grown', 'version': '1.0.0'}]},
                {'pdpType': 'opa', 'action': 'POST', 'policies': [{'name': 'grown', 'version': '%s'}]}
                """.formatted(version));
    }

    private static ValidatableResponse batch(String group, String actions) {
        return ONAP.send("{'groups': [{'name': '%s', 'deploymentSubgroups': [%s]}]}"
                        .formatted(group, actions)
                        .replace('\'', '"'))
                .post(PAP + "/pdps/deployments/batch")
                .then();
    }
}
