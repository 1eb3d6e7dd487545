package io.regolith.api;

import static io.regolith.testing.service.SharedService.SERVICE;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;

import io.restassured.response.ValidatableResponse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TryIT {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x := input + data.n           | ,"input":9007199254740993,"data":{"n":2} | {"result":9007199254740995}
            x := input                    | ,"input":null                            | {"result":null}
            x := input                    | ''                                       | {}
            x := 1 / input                | ,"input":0                               | {}
            x if print(input)             | ,"input":7                               | {"printed":["7"],"result":true}
            """)
    void answersWithTheResultIfThereIsOne(String rules, String fields, String answer) {
        attempt(rules, fields).statusCode(200).body(is(answer + "\n"));
    }

    @Test
    void aFailedEvaluationIsAProblemWithItsCode() {
        attempt("x := 1 / input", ",\"input\":0,\"strict\":true")
                .statusCode(422)
                .contentType("application/problem+json")
                .body("status", is(422), "code", is("eval_builtin_error"), "detail", containsString("divide by zero"));
        attempt("x = 1 if input\\nx = 2 if input", ",\"input\":true")
                .statusCode(422)
                .body("code", is("eval_conflict_error"), "location.file", is("a.rego"));
    }

    @Test
    void modulesThatDoNotCompileGiveTheirErrors() {
        attempt("x := missing(1)", "")
                .statusCode(422)
                .body("code", is("compile_error"))
                .rootPath("errors[0]")
                .body("code", is("rego_type_error"), "message", containsString("missing"))
                .body("location.file", is("a.rego"), "location.row", is(2), "location.col", is(6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                        | malformed_json  | missing
            {"modules":                               | malformed_json  | line 1
            []                                        | invalid_request | must be an object
            {"path":"a"}                              | invalid_request | "modules" is missing
            {"modules":{}}                            | invalid_request | "path" is missing
            {"modules":{"a.rego":1},"path":"a"}       | invalid_request | "a.rego" must be a string
            {"modules":{},"path":"a","data":[]}       | invalid_request | "data" must be an object
            {"modules":{},"path":"a","imput":1}       | invalid_request | no field "imput"
            """)
    void aBadRequestNamesItsFault(String body, String code, String detail) {
        post(body).statusCode(400).body("code", is(code), "detail", containsString(detail));
    }

    @Test
    void routingErrorsAreProblemsToo() {
        SERVICE.http().get("/api/v1/try").then().statusCode(405).body("code", is("method_not_allowed"));
        SERVICE.http().get("/api/v1/nothing").then().statusCode(404).body("code", is("unknown_route"));
        SERVICE.policy("shared/no/such/policy").revisions().statusCode(404).body("code", is("unknown_policy"));
        SERVICE.sync("absent")
                .statusCode(404)
                .body("code", is("unknown_source"), "detail", containsString("GET /api/v1/sources"));
    }

    private static ValidatableResponse attempt(String rules, String moreFields) {
        return post("{\"modules\":{\"a.rego\":\"package a\\n%s\"},\"path\":\"a/x\"%s}".formatted(rules, moreFields));
    }

    private static ValidatableResponse post(String body) {
        return SERVICE.http()
                .contentType("application/json")
                .body(body)
                .post("/api/v1/try")
                .then();
    }
}
