package io.regolith.door.authzen;

import static io.regolith.testing.service.SharedService.DOOR_PORTS;
import static io.regolith.testing.service.SharedService.SERVICE;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasLength;
import static org.hamcrest.Matchers.is;

import io.regolith.guard.Door;
import io.regolith.testing.service.SharedService;
import io.restassured.http.ContentType;
import io.restassured.response.ValidatableResponse;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The policy's {@code allow} and {@code context} are what the resource's properties say. */
class AuthzenIT {
    private static final String RULES = """
            allow := input.resource.properties.allow
            context := input.resource.properties.context
            number := to_number(input.resource.properties.number)""";
    private static final String ROOT = "/policy/shared/authzen/root/1";
    private static final String SUBJECT_AND_ACTION =
            "'subject': {'type': 'user', 'id': 'u'}, 'action': {'name': 'read'}";

    /** Items by their letter: true, false, one that makes the policy fail, and a malformed one. */
    private static final Map<Character, String> ITEMS = Map.of(
            'T', "{" + resource("'allow': true") + "}",
            'F', "{" + resource("'allow': false") + "}",
            'E', "{" + resource("'allow': true, 'number': 'x'") + "}",
            'M', "{}");

    @BeforeAll
    static void publish() {
        SharedService.push(files -> files.policy("authzen/root/1", RULES).policy("authzen/locked/1", "allow := true"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'allow': true                        | {"decision":true}
            'allow': false                       | {"decision":false}
            'allow': 'true'                      | {"decision":false}
            'allow': {'allow': true}             | {"decision":false}
            'other': true                        | {"decision":false}
            'context': {'why': 1}                | {"context":{"why":1},"decision":false}
            'allow': true, 'context': ['mfa']    | {"context":{"value":["mfa"]},"decision":true}
            """)
    void onlyTruePermits(String properties, String answer) {
        for (String route :
                List.of(ROOT + "/access/v1/evaluation", "/access/v1/evaluation", "/access/v1/evaluations")) {
            post(route, request(properties))
                    .statusCode(200)
                    .contentType(ContentType.JSON)
                    .body(is(answer + "\n"));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            evaluation  | ``                                                            | the body must be an object
            evaluation  | {                                                             | not valid JSON
            evaluation  | {}                                                            | subject must be an object, but is missing
            evaluation  | {'subject': 'u'}                                              | subject must be an object, but is of type string
            evaluation  | {'subject': {'type': 'user', 'id': 1}}                        | subject.id must be a string
            evaluation  | {'subject': {'type': 'user', 'id': 'u', 'properties': []}}    | subject.properties must be an object
            evaluations | {'evaluations': []}                                           | subject must be an object
            evaluations | {'evaluations': {}}                                           | evaluations must be an array
            evaluations | {'evaluations': [{}], 'context': 1}                           | context must be an object
            evaluations | {'evaluations': [{}], 'options': {'evaluations_semantic': 1}} | must be one of [execute_all,
            """)
    void aMalformedRequestIsToldWhy(String endpoint, String body, String message) {
        post(ROOT + "/access/v1/" + endpoint, body)
                .statusCode(400)
                .contentType(ContentType.TEXT)
                .body(containsString(message));
    }

    @ParameterizedTest
    @CsvSource({
        "execute_all,            TFMET, TFFFT, 4",
        "deny_on_first_deny,     TFT,   TF,    2",
        "deny_on_first_deny,     TET,   TF,    2",
        "deny_on_first_deny,     TMT,   TF,    1",
        "deny_on_first_deny,     MT,    F,     0",
        "permit_on_first_permit, FMETM, FFFT,  3",
        "permit_on_first_permit, TFT,   T,     1"
    })
    void aBatchEndsAsItsSemanticSaysAndLogsWhatItEvaluated(
            String semantic, String items, String decisions, int logged) {
        String listed =
                items.chars().mapToObj(letter -> ITEMS.get((char) letter)).collect(joining(","));
        String body = "{%s, 'options': {'evaluations_semantic': '%s'}, 'evaluations': [%s]}"
                .formatted(SUBJECT_AND_ACTION, semantic, listed);

        var answer = post(ROOT + "/access/v1/evaluations", body).statusCode(200).extract();

        assertThat(answer.<List<Boolean>>path("evaluations.decision"))
                .isEqualTo(decisions.chars().mapToObj(letter -> letter == 'T').toList());
        SERVICE.http()
                .queryParams("door", "authzen", "evaluationId", answer.header("X-Request-ID"))
                .get("/api/v1/decisions")
                .then()
                .body("decisions.size()", is(logged));
    }

    @Test
    void anItemReplacesADefaultAsAWhole() {
        String items = "[{}, {'resource': {'type': 'doc', 'id': '2'}}, {'subject': {'id': 'v'}}]";
        post(
                        "/access/v1/evaluations",
                        "{%s, %s, 'evaluations': %s}".formatted(SUBJECT_AND_ACTION, resource("'allow': true"), items))
                .body("evaluations.decision", is(List.of(true, false, false)))
                .body("evaluations[2].context.error.message", containsString("subject.type"));
    }

    @Test
    void whatCannotBeDecidedIsAnError() {
        String batch = "{%s, 'evaluations': [%s]}".formatted(SUBJECT_AND_ACTION, ITEMS.get('T'));
        SharedService.policy("authzen/locked/1").lock();

        post(ROOT + "/access/v1/evaluation", request("'allow': true, 'number': 'x'"))
                .statusCode(500)
                .header("Regolith-Error-Code", "eval_builtin_error");
        post("/policy/shared/authzen/locked/1/access/v1/evaluation", request(""))
                .statusCode(403);
        post("/policy/shared/authzen/locked/1/access/v1/evaluations", batch).statusCode(403);
        post("/policy/shared/authzen/absent/1/access/v1/evaluations", batch).statusCode(404);
        post("/access/v1/evaluations", "{'evaluations': [" + "{},".repeat(10_000) + "{}]}")
                .statusCode(413);
        SERVICE.http()
                .contentType(ContentType.TEXT)
                .body("{}")
                .post("/access/v1/evaluation")
                .then()
                .statusCode(400)
                .body(containsString("Content-Type"));
        SERVICE.http().get("/access/v1/evaluation").then().statusCode(405);
    }

    @Test
    void theMetadataLeadsToTheEndpoints() {
        for (int port : List.of(SERVICE.port(), DOOR_PORTS.get(Door.Name.AUTHZEN))) {
            for (String base : List.of("", ROOT)) {
                ValidatableResponse metadata = SERVICE.http()
                        .port(port)
                        .get("/.well-known/authzen-configuration" + base)
                        .then()
                        .body("policy_decision_point", is("http://127.0.0.1:" + port + base));
                for (String endpoint : List.of("access_evaluation_endpoint", "access_evaluations_endpoint")) {
                    post(metadata.extract().path(endpoint), request("'allow': true"))
                            .body("decision", is(true))
                            .header("Regolith-Revision", hasLength(64));
                }
            }
        }
        SERVICE.http()
                .get("/.well-known/authzen-configuration/policy/shared/authzen/absent/1")
                .then()
                .statusCode(404);
    }

    private static String resource(String properties) {
        return "'resource': {'type': 'doc', 'id': '1', 'properties': {" + properties + "}}";
    }

    private static String request(String properties) {
        return "{%s, %s, 'context': null, 'unknown': 1}".formatted(SUBJECT_AND_ACTION, resource(properties));
    }

    /** Every answer must repeat the request's id. */
    private static ValidatableResponse post(String route, String body) {
        String id = UUID.randomUUID().toString();
        return SERVICE.http()
                .contentType(ContentType.JSON)
                .header("X-Request-ID", id)
                .body(body.replace('\'', '"'))
                .post(route)
                .then()
                .header("X-Request-ID", id);
    }
}
