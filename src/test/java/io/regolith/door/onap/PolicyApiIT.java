package io.regolith.door.onap;

import static io.regolith.door.onap.OnapClient.API;
import static io.regolith.door.onap.OnapClient.TYPE;
import static io.regolith.testing.service.SharedService.DOOR_PORTS;
import static io.regolith.testing.service.SharedService.SERVICE;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.matchesPattern;

import io.regolith.guard.Door;
import io.restassured.response.ValidatableResponse;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Storing TOSCA policies. */
class PolicyApiIT {
    private static final OnapClient ONAP = new OnapClient(SERVICE);
    private static final String VERSIONS = "topology_template.policies.collect { it.values()[0].version }";

    @Test
    void takesYamlAsPeopleSaveItAndNamesAPolicyByItsName() {
        String template = """
                topology_template:
                  policies:
                    - some.other.key:
                        name: saved
                        version: 1.0.0
                        type: onap.policies.native.opa
                        type_version: 1.0.0
                        metadata: {policy-id: wrong, cell: 445611193265040129}
                        properties: {policy: {saved: cGFja2FnZSBzYXZlZA==}, data: null}
                """;
        for (byte[] saved :
                List.of(template.getBytes(UTF_8), template.replace("\n", "\r\n").getBytes(UTF_16))) {
            postYaml(saved)
                    .statusCode(201)
                    .contentType("application/yaml")
                    .body(
                            containsString("- saved:"),
                            containsString("policy-id: saved"),
                            containsString("cell: 445611193265040129"));
        }
        postYaml(template.replace("040129", "040128").getBytes(UTF_8))
                .statusCode(406)
                .body(containsString("code: NOT_ACCEPTABLE"), containsString("does not equal existing"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a: [                                                                           | 400 | at line
            {a: 1, a: 2}                                                                   | 400 | already in the mapping
            [1]                                                                            | 400 | must be an object
            {topology_template: {}}                                                        | 404 | NOT_FOUND
            {topology_template: {policies: []}}                                            | 400 | is empty
            {topology_template: {policies: [{p: {version: 1.0.0}}]}}                       | 400 | has no type
            {topology_template: {policies: [{p: {version: 1.0.0, type: t, type_version: v}}]}} | 406 | t:v
            {topology_template: {policies: [{p: {version: one}}]}}                         | 400 | semantic
            {topology_template: {policies: [{p q: {version: 1.0.0}}]}}                     | 400 | letters
            """)
    void saysWhatIsWrongWithATemplate(String template, int status, String cause) {
        postYaml(template.getBytes(UTF_8)).statusCode(status).body(containsString(cause));
    }

    @Test
    void storesAllOfARequestOrNothing() {
        ONAP.store(Tosca.of("whole.b", "1.0.0", "x := 1")).statusCode(201);

        ONAP.store(Tosca.of("whole.a", "1.0.0", ""), Tosca.of("whole.b", "1.0.0", "x := 2"))
                .statusCode(406);
        ONAP.store(Tosca.of("whole.a", "1.0.0", ""), Tosca.of("whole.c", "0.0.0", ""))
                .statusCode(406);

        ONAP.get(TYPE + "/policies/whole.a").statusCode(404).body("code", is("NOT_FOUND"));
    }

    @Test
    void ordersAndDeletesVersions() {
        ONAP.store(Stream.of("1.10.0", "1.9.0", "1.10.0-rc.1")
                        .map(version -> Tosca.of("many", version, ""))
                        .toArray(Tosca[]::new))
                .statusCode(201);

        ONAP.get(TYPE + "/policies/many").body(VERSIONS, contains("1.9.0", "1.10.0-rc.1", "1.10.0"));
        ONAP.get(TYPE + "/policies/many/versions/latest?mode=REFERENCED")
                .body(VERSIONS, contains("1.10.0"), "policy_types.keySet()", contains("onap.policies.native.opa"));
        ONAP.delete(API + "/policies/many/versions/1").statusCode(404);
        ONAP.delete(API + "/policies/many/versions/1.10.0").statusCode(200).body(VERSIONS, contains("1.10.0"));
        ONAP.get(API + "/policies/many/versions/1.10.0")
                .statusCode(404)
                .body("error", is("policy many:1.10.0 not found"));
        ONAP.get(API + "/policytypes/other/versions/1.0.0/policies").statusCode(404);
    }

    @Test
    void answersOnAPortOfItsOwnWithOnapsHeaders() {
        SERVICE.http()
                .port(DOOR_PORTS.get(Door.Name.ONAP))
                .get("/policy/api/v1/healthcheck?null")
                .then()
                .body("name", is("Policy API"), "healthy", is(true))
                .header("X-LatestVersion", "1.0.0")
                .header("X-ONAP-RequestID", matchesPattern("[0-9a-f-]{36}"));
    }

    private static ValidatableResponse postYaml(byte[] template) {
        return SERVICE.http()
                .contentType("application/yaml")
                .accept("application/yaml")
                .body(template)
                .post(TYPE + "/policies")
                .then();
    }
}
