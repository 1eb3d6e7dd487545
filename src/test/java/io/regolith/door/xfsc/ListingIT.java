package io.regolith.door.xfsc;

import static io.regolith.testing.service.SharedService.SERVICE;
import static io.regolith.testing.service.SharedService.policy;
import static io.regolith.testing.service.SharedService.push;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.is;

import io.restassured.response.ValidatableResponse;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ListingIT {
    private static long started;

    @BeforeAll
    static void pushPolicies() {
        started = Instant.now().getEpochSecond();
        push(files -> files.policy("listing/ListedOpen/1.0", "x := 1")
                .file("listing/ListedOpen/1.0/data.json", "{ \"raw\": 1 }")
                .policy("listing/ListedShut/1.0", "x := 1")
                .policy("listing/ListedBroken/1.0", "x :="));
        policy("listing/ListedShut/1.0").lock().statusCode(200);
    }

    @Test
    void filtersByNameAndLock() {
        list(Map.of("policyName", "^listed", "locked", ""))
                .body("policies.policyName", contains("ListedOpen", "ListedShut"));
        list(Map.of("policyName", "isted", "locked", "T")).body("policies.policyName", contains("ListedShut"));
        list(Map.of("policyName", "isted", "locked", "0")).body("policies.policyName", contains("ListedOpen"));
        list(Map.of("policyName", "no such name")).body(is("{\"policies\":[]}\n"));
    }

    @Test
    void addsTheRequestedFilesAsText() {
        Map<String, Object> item = list(Map.of(
                        "policyName", "ListedOpen", "rego", "false", "data", "true", "dataConfig", "1"))
                .extract()
                .path("policies[0]");

        assertThat(((Number) item.remove("lastUpdate")).longValue())
                .isBetween(started, Instant.now().getEpochSecond());
        assertThat(item)
                .isEqualTo(Map.of(
                        "repository", "shared",
                        "group", "listing",
                        "policyName", "ListedOpen",
                        "version", "1.0",
                        "locked", false,
                        "data", "{ \"raw\": 1 }",
                        "dataConfig", ""));
    }

    @Test
    void reportsAllBadParametersTogether() {
        list(Map.of("locked", "x", "rego", "yes"))
                .statusCode(400)
                .body(
                        "message",
                        is(
                                "invalid value \"x\" for \"locked\", must be a boolean; invalid value \"yes\" for \"rego\", must be a boolean"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"(", "((a{1000}){1000}){1000}", "((a{1000,}){1,1000}){1000,}"})
    void refusesAMalformedOrOutsizedPattern(String pattern) {
        list(Map.of("policyName", pattern)).statusCode(400);
    }

    private static ValidatableResponse list(Map<String, String> query) {
        return SERVICE.http().queryParams(query).get("/v1/policies").then();
    }
}
