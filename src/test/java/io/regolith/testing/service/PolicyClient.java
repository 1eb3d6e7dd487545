package io.regolith.testing.service;

import io.restassured.http.ContentType;
import io.restassured.response.ValidatableResponse;
import io.restassured.specification.RequestSpecification;
import java.util.Map;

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
        return get("revisions");
    }

    /** Approves a revision, or rolls back to it. */
    public ValidatableResponse activate(String revision) {
        return service.http().post(api("revisions/" + revision + "/activate")).then();
    }

    public ValidatableResponse reject(String revision) {
        return service.http().post(api("revisions/" + revision + "/reject")).then();
    }

    /** The id of the revision that came last. */
    public String newestRevision() {
        return revisions().extract().path("revisions[0].id");
    }

    /** The policy's part of the audit trail, newest first. */
    public ValidatableResponse audit() {
        return service.audit(id);
    }

    /** The path of one of the policy's {@code /api/v1} routes, such as {@code live-data}. */
    public String api(String route) {
        return "/api/v1/policies/" + id + "/" + route;
    }

    public ValidatableResponse get(String apiRoute) {
        return service.http().get(api(apiRoute)).then();
    }

    public ValidatableResponse subscribe(String url) {
        return webhook(url).post(path("notifychange")).then();
    }

    public ValidatableResponse unsubscribe(String url) {
        return webhook(url).delete(path("notifychange")).then();
    }

    private RequestSpecification webhook(String url) {
        return service.http().contentType(ContentType.JSON).body(Map.of("webhook_url", url, "subscriber", "tester"));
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
