package io.regolith.testing.service;

import io.restassured.http.ContentType;
import io.restassured.response.ValidatableResponse;

/** The routes of one policy on one service. */
public record PolicyClient(Service service, String id) {

    /** The path of one of the policy's XFSC routes, such as {@code evaluation}. */
    public String path(String route) {
        return "/policy/" + id + "/" + route;
    }

    public ValidatableResponse evaluate(String json) {
        return post("evaluation", json);
    }

    public ValidatableResponse validate(String json) {
        return post("validation", json);
    }

    /** The text of a successful evaluation, less its final newline. */
    public String result(String json) {
        return evaluate(json).statusCode(200).extract().asString().strip();
    }

    public ValidatableResponse lock() {
        return service.http().post(path("lock")).then();
    }

    public ValidatableResponse unlock() {
        return service.http().delete(path("lock")).then();
    }

    public ValidatableResponse revisions() {
        return service.http().get("/api/v1/policies/" + id + "/revisions").then();
    }

    /** The JSON path of this policy's entry in the answer to a sync. */
    public String inSyncAnswer() {
        return "policies.find { it.policy == '" + id + "' }";
    }

    private ValidatableResponse post(String route, String json) {
        return service.http()
                .contentType(ContentType.JSON)
                .body(json)
                .post(path(route))
                .then();
    }
}
