package io.regolith.door.onap;

import static io.regolith.door.onap.OnapClient.PAP;
import static io.regolith.door.onap.OnapClient.PDP;
import static io.regolith.testing.service.SharedService.SERVICE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reading and patching the data of deployed policies. */
class DynamicDataIT {
    private static final OnapClient ONAP = new OnapClient(SERVICE);
    private static final String DENY_LIST = "allow if not input in data.node.%s.denied";

    @BeforeAll
    static void deploy() {
        ONAP.deploy(
                Tosca.of("gate", "1.0.0", "").data("node.gate", "{\"n\": 1}"),
                Tosca.of("gateway", "1.0.0", DENY_LIST.formatted("gateway"))
                        .data("node.gateway", "{\"denied\": [], \"old\": 0}"));
    }

    @Test
    void aPatchIsLiveAtOnceAndNeedsNoRevision() {
        String revision = revision("gateway");

        ONAP.patch("gateway", "node/gateway", """
                {'op': 'add', 'path': '/denied/-', 'value': 445611193265040129},
                {'op': 'add', 'path': 'a~1b%20c', 'value': 1},
                {'op': 'replace', 'path': 'a~1b c', 'value': null},
                {'op': 'remove', 'path': '/old'}
                """).statusCode(204);

        assertThat(ONAP.data("node/gateway")).isEqualTo("{\"data\":{\"a/b c\":null,\"denied\":[445611193265040129]}}");
        assertThat(ONAP.data("node/gateway/denied/0")).isEqualTo("{\"data\":445611193265040129}");
        ONAP.decide("gateway", "allow", "445611193265040128").body("output.allow", is(true));
        ONAP.decide("gateway", "allow", "445611193265040129").body(containsString("\"output\":null"));
        assertThat(revision("gateway")).isEqualTo(revision);
        ONAP.get(PDP + "/data/gateway/allow").statusCode(404);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            absent | node/gate    | {'op': 'remove', 'path': '/n'}             | 400 | does not exists
            gate   | node/gateway | {'op': 'remove', 'path': '/denied'}        | 400 | under url path '[node.gate]'
            gate   | node         | {'op': 'remove', 'path': '/gate'}          | 400 | under url path
            gate   | node/gate    | {'op': 'move', 'path': '/n'}               | 400 | op type
            gate   | node/gate    | {'op': 'add', 'path': '/n'}                | 400 | data value
            gate   | node/gate    | {'op': 'add', 'path': '/', 'value': 1}     | 400 | data path
            gate   | node/gate    | {'op': 'add', 'path': '/%z', 'value': 1}   | 400 | data path
            gate   | node/gate    | {'op': 'add', 'path': '/x/y', 'value': 1}  | 404 | storage_not_found_error
            gate   | node/gate    | {'op': 'replace', 'path': 'x', 'value': 1} | 404 | /node/gate/x
            """)
    void aRefusedPatchChangesNothing(String policy, String path, String operation, int status, String cause) {
        ONAP.patch(policy, path, "{'op': 'replace', 'path': '/n', 'value': 2}, " + operation)
                .statusCode(status)
                .body(
                        "errorMessage",
                        containsString(cause),
                        "responseCode",
                        is(status == 400 ? "invalid_parameter" : "resource_not_found"));

        assertThat(ONAP.data("node/gate")).isEqualTo("{\"data\":{\"n\":1}}");
    }

    @Test
    void patchesOutlastOtherDeploymentsButNotTheirOwnPolicys() {
        ONAP.deploy(Tosca.of("kept", "1.0.0", "").data("node.kept", "{\"n\": 1}"));
        ONAP.patch("kept", "node/kept", "{'op': 'add', 'path': 'm', 'value': 2}")
                .statusCode(204);
        ONAP.deploy(Tosca.of("passing", "1.0.0", ""));
        ONAP.patch("kept", "node/kept", "{'op': 'remove', 'path': 'n'}").statusCode(204);

        assertThat(ONAP.data("node/kept")).isEqualTo("{\"data\":{\"m\":2}}");
        for (int round = 0; round < 2; round++) {
            ONAP.patch("kept", "node/kept", "{'op': 'add', 'path': 'n', 'value': 3}")
                    .statusCode(204);
            ONAP.send("""
                    {"groups": [{"name": "opaGroup", "deploymentSubgroups": [
                      {"pdpType": "opa", "action": "DELETE", "policies": [{"name": "kept"}]},
                      {"pdpType": "opa", "action": "POST", "policies": [{"name": "kept"}]}]}]}
                    """).post(PAP + "/pdps/deployments/batch").then().body("state", is("SUCCESS"));
            assertThat(ONAP.data("node/kept")).isEqualTo("{\"data\":{\"n\":1}}");
        }
    }

    @Test
    void aRollbackNeverBringsAPolicyBackWithoutItsData() {
        ONAP.deploy(Tosca.of("guard", "1.0.0", DENY_LIST.formatted("guard")).data("node.guard", "{\"denied\": [7]}"));
        String revision = revision("guard");
        ONAP.undeploy("guard").statusCode(202);
        ONAP.patch("gate", "node/gate", "{'op': 'replace', 'path': 'n', 'value': 1}")
                .statusCode(204);

        SERVICE.http()
                .post("/api/v1/policies/_onap/opa/deployed/1/revisions/{id}/activate", revision)
                .then()
                .statusCode(200);

        ONAP.decide("guard", "allow", "7").statusCode(200).body(containsString("\"output\":null"));
        assertThat(ONAP.data("node/guard")).isEqualTo("{\"data\":{\"denied\":[7]}}");
    }

    private static String revision(String policy) {
        return ONAP.decide(policy, "", "0").statusCode(200).extract().header("Regolith-Revision");
    }
}
