package io.regolith.guard;

import static io.regolith.testing.service.SharedService.DOOR_PORTS;
import static io.regolith.testing.service.SharedService.SERVICE;
import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.testing.service.Service;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A service with nothing configured. */
class LoopbackIT {
    @ParameterizedTest
    @CsvSource({
        "Host, localhost:8081, 200", "Host, [::1]:8081, 200", "Host, app.localhost, 200",
        "Host, rebound.example, 403", "Host, 127.0.0.1.example, 403", "Host, localhost.example:8081, 403",
        "Origin, https://other.example, 403", "Origin, null, 403", "Origin, http://127.0.0.1:1, 403",
        "Sec-Fetch-Site, cross-site, 403", "Sec-Fetch-Site, same-site, 403", "Sec-Fetch-Site, same-origin, 200",
        "Authorization, Bearer anything, 200"
    })
    void servesProgramsButNoOtherSitesPages(String header, String value, int status) {
        SERVICE.http().header(header, value).get("/api/v1/tokens").then().statusCode(status);
    }

    @Test
    void refusesAHostOfThousandsOfLabels() {
        SERVICE.http()
                .header("Host", "a.".repeat(9000) + "example")
                .get("/api/v1/tokens")
                .then()
                .statusCode(403);
    }

    @Test
    void servesItsOwnPagesAndLinksToThem() {
        SERVICE.http()
                .header("Origin", "http://127.0.0.1:" + SERVICE.port())
                .get("/v1/policies")
                .then()
                .statusCode(200);
        Map<String, String> link = Map.of("Sec-Fetch-Site", "cross-site", "Sec-Fetch-Mode", "navigate");
        SERVICE.http().headers(link).get("/swagger-ui/").then().statusCode(200);
        SERVICE.http().headers(link).get("/policy/a/b/c/d/evaluation").then().statusCode(403);
    }

    @ParameterizedTest
    @CsvSource({
        "XFSC, /v1/policies, 200",
        "XFSC, /api/v1/tokens, 404",
        "OPA, /api/v1/tokens, 404",
        "OPA, /../api/v1/tokens, 404",
        "OPA, /%2e%2e/api/v1/tokens, 404"
    })
    void aDoorsOwnPortServesNothingElse(Door.Name door, String path, int status) {
        SERVICE.http()
                .port(DOOR_PORTS.get(door))
                .urlEncodingEnabled(false)
                .get(path)
                .then()
                .statusCode(status);
    }

    @Test
    void refusesAnotherAddressAndCanBeGivenItsFirstTokenBeforeItEverRan() {
        try (Service service = new Service().set("REGOLITH_HOST", "0.0.0.0")) {
            assertThat(service.startAndAwaitExit()).isEqualTo(2);
            assertThat(service.log()).contains("refusing to listen on 0.0.0.0").hasLineCount(1);

            assertThat(service.run("token", "create", "operator", "--role", "admin"))
                    .as(service::log)
                    .isZero();
            assertThat(service.log()).containsPattern("(?m)^rgl_[\\w-]{43}$");
        }
    }
}
