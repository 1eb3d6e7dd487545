package io.regolith.door.xfsc;

import static io.regolith.testing.service.SharedService.SERVICE;
import static io.regolith.testing.service.SharedService.policy;
import static io.regolith.testing.service.SharedService.publish;
import static io.regolith.testing.service.SharedService.push;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.matchesPattern;
import static org.hamcrest.Matchers.nullValue;

import io.regolith.testing.service.PolicyClient;
import io.restassured.response.Response;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EvaluationIT {
    private static final PolicyClient ECHO = policy("results/echo/1.0");

    @BeforeAll
    static void pushPolicies() {
        push(files -> files.policy("results/echo/1.0", "_ := input")
                .policy("results/v0/1.0", "default ok = false\nok { input.n == 1 }")
                .policy("results/v1/1.0", "ok if input.n == 1")
                .policy("results/sets/1.0", "names contains name if some name in input\nf(x) := x")
                .policy("results/late/1.0", "first(pair) := x if [x, _] = pair\n_ := first(input)")
                .policy("results/beside/1.0", "_ := 1\nx := 2")
                .policy("results/absent/1.0", "_ := input.absent")
                .policy("results/stored/1.0", "limit := data.limit")
                .file("results/stored/1.0/data.json", "{\"limit\": 5, \"results\": {\"stored\": {\"merged\": true}}}"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            v0     | {"n":1}                   | {"ok":true}
            v0     | ''                        | {"ok":false}
            v1     | {"n":2}                   | {}
            sets   | ["b","a","b"]             | {"names":["a","b"]}
            late   | [7,8]                     | 7
            beside | {}                        | {"$0":1,"x":2}
            absent | {}                        | {}
            stored | {}                        | {"limit":5,"merged":true}
            echo   | ''                        | null
            echo   | ' '                       | null
            echo   | {"b":"<&>é","a":1}        | {"a":1,"b":"\\u003c\\u0026\\u003eé"}
            echo   | [9007199254740993, 1.10]  | [9007199254740993,1.10]
            echo   | {"first":1} {"second":2}  | {"first":1}
            """)
    void theBodyIsThePackageDocument(String name, String input, String result) {
        policy("results/" + name + "/1.0")
                .evaluate(input)
                .statusCode(200)
                .contentType("application/json")
                .body(is(result + "\n"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"evaluation", "evaluation/did.json"})
    void getReadsABodyToo(String route) {
        SERVICE.http().get(ECHO.path(route)).then().statusCode(200).body(is("null\n"));
        SERVICE.http()
                .contentType("application/json")
                .body("[1]")
                .get(ECHO.path(route))
                .then()
                .body(is("[1]\n"));
    }

    @ParameterizedTest
    @CsvSource({
        "application/x-www-form-urlencoded, 200",
        "application/ld+json, 200",
        "text/plain, 400",
        "text/html, 400"
    })
    void anyContentTypeButTextIsJson(String type, int status) {
        SERVICE.http()
                .contentType(type)
                .body("{}")
                .post(ECHO.path("evaluation"))
                .then()
                .statusCode(status);
    }

    @Test
    void anAnswerNamesItsEvaluationDecisionAndRevision() {
        Response first = ECHO.evaluate("1").extract().response();
        Response second = SERVICE.http().header("x-evaluation-id", "mine").get(ECHO.path("evaluation"));

        assertThat(UUID.fromString(first.header("ETag")).version()).isEqualTo(4);
        assertThat(second.header("ETag")).isEqualTo("mine");
        assertThat(first.header("Regolith-Decision-Id"))
                .hasSize(36)
                .isNotEqualTo(second.header("Regolith-Decision-Id"));
        ECHO.revisions().body("revisions[0].id", is(first.header("Regolith-Revision")));
    }

    @Test
    void aPolicyReadsHeadersByTheirCanonicalNames() {
        PolicyClient policy = publish("results/headers/1.0", """
                _ := {name: external.http.header(name) | some name in ["X-Api-Key", "x-api-key", "X-Absent", "Host"]}""");

        Map<String, String> seen = SERVICE.http()
                .header("x-API-key", "k")
                .get(policy.path("evaluation"))
                .path("$");

        assertThat(seen)
                .isEqualTo(Map.of(
                        "X-Api-Key", "k", "x-api-key", "", "X-Absent", "", "Host", "127.0.0.1:" + SERVICE.port()));
    }

    @Test
    void aFailingBuiltinFailsTheRequestDespiteADefault() {
        PolicyClient policy = publish("results/strict/1.0", "default deny := false\ndeny if 1 / input.n > 0");

        String id = policy.evaluate("{\"n\": 0}")
                .statusCode(500)
                .header("Regolith-Error-Code", "eval_builtin_error")
                .header("ETag", nullValue())
                .body(
                        "kind",
                        is(0),
                        "message",
                        is("error evaluating rego query"),
                        "id",
                        matchesPattern("[A-Za-z0-9]{16}"))
                .extract()
                .path("id");

        assertThat(SERVICE.log()).containsPattern(id + ".*shared/results/strict/1.0.*divide by zero");
    }

    @Test
    void segmentsArePercentDecodedAndMatchedExactly() {
        publish("results/spaced/1.0+a b", "ok := true");

        SERVICE.http()
                .urlEncodingEnabled(false)
                .get("/policy/shared/results/spaced/1.0+a%20b/evaluation")
                .then()
                .statusCode(200);
        for (String unknown :
                new String[] {"Results/echo/1.0", "results/echo/latest", "results%2Fecho/1.0/x", "results/echo/%00"}) {
            SERVICE.http()
                    .urlEncodingEnabled(false)
                    .get("/policy/shared/" + unknown + "/evaluation")
                    .then()
                    .statusCode(404)
                    .body("kind", is(5), "message", is("error evaluating policy"));
        }
    }

    @Test
    void aBadCacheTtlIsRefused() {
        SERVICE.http()
                .header("x-cache-ttl", "x")
                .get(ECHO.path("evaluation"))
                .then()
                .statusCode(400)
                .body("message", is("invalid value \"x\" for \"ttl\", must be a integer"));
    }

    @Test
    void unknownPathsAndWrongMethodsAreAnsweredAsInXfsc() {
        SERVICE.http()
                .get(ECHO.path("nothing"))
                .then()
                .statusCode(404)
                .body("name", is("fault"), "message", is("404 page not found"));
        SERVICE.http()
                .post(ECHO.path("evaluation/did.json"))
                .then()
                .statusCode(405)
                .body(is(""));
        SERVICE.http().get(ECHO.path("lock")).then().statusCode(405).body(is(""));
        for (String route : new String[] {"lock", "notifychange", "export", "key"}) {
            SERVICE.http().put(ECHO.path(route)).then().statusCode(405).body(is(""));
        }
    }

    @Test
    void healthAndOpenApiAreServed() {
        for (String probe : new String[] {"/liveness", "/readiness"}) {
            SERVICE.http()
                    .get(probe)
                    .then()
                    .statusCode(200)
                    .body("service", is("policy"), "status", is("up"), "version", matchesPattern("\\d+\\.\\d+\\..+"));
        }
        SERVICE.http().get("/swagger-ui/").then().statusCode(200).body(containsString("/swagger-ui/openapi"));
        Map<String, Object> paths =
                SERVICE.http().get("/swagger-ui/openapi.json").path("paths");
        assertThat(paths)
                .containsKeys(
                        "/policy/{repository}/{group}/{name}/{version}/evaluation",
                        "/policy/{repository}/{group}/{name}/{version}/lock",
                        "/api/v1/try");
    }
}
