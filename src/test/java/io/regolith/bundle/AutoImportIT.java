package io.regolith.bundle;

import static io.regolith.bundle.Partner.SERVICE;
import static io.regolith.testing.service.Waiting.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.nullValue;
import static org.hamcrest.Matchers.startsWith;

import io.regolith.testing.LoopbackServer;
import io.regolith.testing.service.PolicyClient;
import io.regolith.testing.service.SharedService;
import io.restassured.response.ValidatableResponse;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AutoImportIT {
    private static final String ROUTE = "/v1/policy/import/config";

    @Test
    void followsAnotherInstallationAndKeepsALocalLock() {
        PolicyClient original = Partner.exportable("bundles/followed/1.0", "n := 1");
        PolicyClient copy = SERVICE.policy(original.id());
        String url = "http://127.0.0.1:" + original.service().port() + original.path("export");

        register(Map.of("policyURL", url, "interval", "1s")).statusCode(200);
        eventually(() -> copy.evaluate("{}").body("n", is(1)));
        copy.lock().statusCode(200);
        SharedService.publish("bundles/followed/1.0", "n := 2");
        eventually(() -> copy.revisions().body("revisions.findAll { it.state == 'superseded' }.size()", is(1)));
        remove(url).statusCode(200);

        copy.unlock().statusCode(200);
        assertThat(copy.result("{}")).isEqualTo("{\"n\":2}");
    }

    @Test
    void sendsCredentialsAndNeverShowsThem() throws IOException {
        byte[] bundle = new TestBundle("vendor/auto/guarded/1", "n := 1").signedBy(OpenSsl.P256);
        try (var server = new LoopbackServer((request, out) -> {
            boolean allowed = "Bearer right-secret".equals(request.headers().get("authorization"));
            out.write(LoopbackServer.head(allowed ? "200 OK" : "401 Unauthorized", bundle.length)
                    .getBytes(UTF_8));
            out.write(bundle);
        })) {
            String url = server.url() + "/bundle.zip";
            register(Map.of("policyURL", url.replace("//", "//me:wrong-secret%40@"), "interval", "1s"))
                    .body("policyURL", is(url));
            eventually(() -> list().body(entry(url) + ".LastError", is("the server answered with status 401")));
            assertThat(server.requests().getFirst().headers())
                    .containsEntry(
                            "authorization",
                            "Basic " + Base64.getEncoder().encodeToString("me:wrong-secret@".getBytes(UTF_8)));
            SERVICE.policy("vendor/auto/guarded/1").evaluate("{}").statusCode(404);

            register(Map.of("policyURL", url, "interval", "1s", "authorization", "Bearer right-secret"))
                    .body(not(containsString("secret")));
            eventually(
                    () -> SERVICE.policy("vendor/auto/guarded/1").evaluate("{}").statusCode(200));

            list().body(not(containsString("secret"))).body(entry(url) + ".LastError", nullValue());
            assertThat(SERVICE.log()).doesNotContain("-secret");
            remove(url).statusCode(200);
            SERVICE.audit(url)
                    .body("events.action", contains("remove_auto_import", "save_auto_import", "save_auto_import"))
                    .body(not(containsString("secret")));
            SERVICE.policy("vendor/auto/guarded/1")
                    .audit()
                    .body("events.actor", contains("auto-import", "auto-import"));
        }
    }

    @Test
    void listsReplacesAndRemovesAsXfscDoes() {
        String url = "http://127.0.0.1:1/later.zip";
        register(Map.of("policyURL", url, "interval", "5h")).statusCode(200);
        Instant before = Instant.now();
        register(Map.of("policyURL", url, "interval", "90m"))
                .body(is("{\"interval\":\"90m\",\"policyURL\":\"" + url + "\"}\n"));

        Map<String, Object> listed = list().extract().path(entry(url));
        assertThat(listed)
                .containsOnlyKeys("MongoID", "PolicyURL", "Interval", "NextImport")
                .containsEntry("Interval", 5_400_000_000_000L);
        assertThat((String) listed.get("MongoID")).matches("[0-9a-f]{24}");
        assertThat(Duration.between(before, Instant.parse((String) listed.get("NextImport")))
                        .toMinutes())
                .isBetween(89L, 99L);

        remove(url).statusCode(200).body("interval", is("1h30m0s"), "policyURL", is(url));
        remove(url).statusCode(404).body("message", is("cannot get auto import configuration"));
        list().body(entry(url), nullValue());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            http://127.0.0.1:1 | 0s    | invalid interval definition
            http://127.0.0.1:1 | -1h   | invalid interval definition
            http://127.0.0.1:1 | 999ms | invalid interval definition
            http://127.0.0.1:1 | 1d    | invalid interval definition
            http://127.0.0.1:1 | 1     | length of body.interval must be greater or equal than 2
            bundle.zip         | 1h    | body.policyURL must be formatted as a uri
            """)
    void refusesWhatCouldNeverRunOrWouldNeverRest(String url, String interval, String message) {
        register(Map.of("policyURL", url, "interval", interval)).statusCode(400).body("message", startsWith(message));
    }

    private static ValidatableResponse register(Map<String, String> fields) {
        return SERVICE.http()
                .contentType("application/json")
                .body(fields)
                .post(ROUTE)
                .then();
    }

    private static ValidatableResponse remove(String url) {
        return SERVICE.http()
                .contentType("application/json")
                .body(Map.of("policyURL", url))
                .delete(ROUTE)
                .then();
    }

    private static ValidatableResponse list() {
        return SERVICE.http().get(ROUTE).then().statusCode(200);
    }

    private static String entry(String url) {
        return "autoimport.find { it.PolicyURL == '" + url + "' }";
    }
}
