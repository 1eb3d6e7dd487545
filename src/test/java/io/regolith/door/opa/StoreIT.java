package io.regolith.door.opa;

import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;

import io.regolith.testing.service.Service;
import io.restassured.response.ValidatableResponse;
import io.restassured.specification.RequestSpecification;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** What the writable OPA does as a policy of the catalog, and across a restart. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class StoreIT {
    private static final Service SERVICE =
            new Service().set("REGOLITH_OPA_MAX_DATA_SIZE", "2MiB").start();
    private static final String REVISIONS = "/api/v1/policies/" + Store.POLICY + "/revisions/";

    private static final String AUTHZ = """
            package system.authz
            default allow := {"allowed": false, "reason": "not for you"}
            allow := true if input.identity == "root"
            allow := true if {
                input.path == ["v1", "data", "shop", "allow"]
                input.body.input.user == input.headers["X-User"][0]
            }""";

    @AfterAll
    static void stop() {
        SERVICE.close();
    }

    @Test
    @Order(1)
    void dataOutlastsRevisionsAndExplainsDecisions() {
        put("data/admins", "[\"alice\"]").statusCode(204).header("Regolith-State", is("2"));
        put("policies/shop", "package shop\nallow if input.user in data.admins").statusCode(200);

        String id =
                ask(SERVICE.http(), "alice").body("result", is(true)).extract().path("decision_id");

        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> SERVICE.http()
                        .get("/api/v1/decisions/" + id + "/explain")
                        .then()
                        .body("explanation.reproduced", is(true))
                        .body("explanation.sameData", is(true)));
    }

    @Test
    @Order(2)
    void aRollbackOntoDataFailsClosedUntilTheDataGoes() {
        put("policies/limit", "package shop\nlimit := 1").statusCode(200);
        String withRule = ask(SERVICE.http(), "alice").extract().header("Regolith-Revision");
        SERVICE.http().delete("/opa/v1/policies/limit").then().statusCode(200);
        put("data/shop/limit", "2").statusCode(204);

        SERVICE.http().post(REVISIONS + withRule + "/activate").then().statusCode(200);

        ask(SERVICE.http(), "alice").statusCode(503).body("message", containsString("data.shop.limit"));
        SERVICE.http().delete("/opa/v1/data/shop/limit").then().statusCode(204);
        ask(SERVICE.http(), "alice").body("result", is(true));
    }

    @Test
    @Order(3)
    void aLockStopsQueriesToo() {
        SERVICE.http().post("/policy/" + Store.POLICY + "/lock").then().statusCode(200);
        SERVICE.http().get("/opa/v1/query?q=true").then().statusCode(403);
        SERVICE.http()
                .body("{\"query\": \"true\"}")
                .post("/opa/v1/compile")
                .then()
                .statusCode(403);
        SERVICE.http().delete("/policy/" + Store.POLICY + "/lock").then().statusCode(200);
    }

    @Test
    @Order(4)
    void dataIsBounded() {
        put("data/large", quoted("x", 3 << 20)).statusCode(413).body("code", is("data_too_large"));
        SERVICE.http().get("/opa/v1/data/large").then().body("containsKey('result')", is(false));
    }

    @Test
    @Order(5)
    void aRestartKeepsFoldedDataAndTurnsAuthorizationOn() {
        // The first and the last of these are folded with all before them, and the next write is not.
        put("data/large", quoted("a", 1100 << 10)).statusCode(204);
        put("data/large", quoted("b", 1100 << 10)).statusCode(204);
        put("data/large", quoted("c", 1100 << 10)).statusCode(204);
        put("data/admins/0", "\"bob\"").statusCode(204);
        put("policies/authz", AUTHZ).statusCode(200);

        SERVICE.stop().set("REGOLITH_OPA_AUTHORIZATION", "basic").start();

        asRoot().get("/opa/v1/data/admins").then().body("result", is(List.of("bob", "alice")));
        asRoot().get("/opa/v1/data/large").then().body("result", is("c".repeat(1100 << 10)));
        ask(SERVICE.http().header("x-user", "bob"), "bob").body("result", is(true));
        ask(SERVICE.http().header("x-user", "eve"), "bob").statusCode(401).body("message", is("not for you"));
        put("data/admins", "[]").statusCode(401);
        SERVICE.http().get("/policy/" + Store.POLICY + "/v1/data/admins").then().statusCode(401);
    }

    @Test
    @Order(6)
    void aClosedServiceGivesTheCheckOnlyVerifiedNames() {
        String secret = SERVICE.http()
                .body("{\"name\": \"root\", \"roles\": [\"write:_opa\"]}")
                .post("/api/v1/tokens")
                .path("secret");
        Supplier<RequestSpecification> holder = () -> SERVICE.http().header("Authorization", "Bearer " + secret);

        asRoot().get("/opa/health").then().statusCode(401).body("message", is("not for you"));
        holder.get().get("/opa/health").then().statusCode(200);

        holder.get().delete("/opa/v1/policies/authz").then().statusCode(200);
        holder.get().get("/opa/health").then().statusCode(500).body("message", containsString("missing or undefined"));
    }

    private static RequestSpecification asRoot() {
        return SERVICE.http().header("Authorization", "Bearer root");
    }

    private static ValidatableResponse put(String path, String body) {
        return SERVICE.http().body(body).put("/opa/v1/" + path).then();
    }

    private static ValidatableResponse ask(RequestSpecification request, String user) {
        return request.body("{\"input\": {\"user\": \"" + user + "\"}}")
                .post("/opa/v1/data/shop/allow")
                .then();
    }

    private static String quoted(String letter, int length) {
        return "\"" + letter.repeat(length) + "\"";
    }
}
