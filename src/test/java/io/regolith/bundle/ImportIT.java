package io.regolith.bundle;

import static io.regolith.bundle.OpenSsl.P256;
import static io.regolith.bundle.Partner.SERVICE;
import static io.regolith.bundle.Partner.upload;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.nullValue;

import io.regolith.testing.LoopbackServer;
import io.regolith.testing.service.PolicyClient;
import io.regolith.testing.service.SharedService;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ImportIT {
    private static final String UNVERIFIED = "failed to verify bundle";

    @ParameterizedTest
    @EnumSource(names = {"P521", "RSA_SHORT_SALT", "ED25519"})
    void importsWhatOpensslSigned(OpenSsl key) {
        upload(new TestBundle("vendor/keys/" + key + "/1", "n := 1").signedBy(key))
                .statusCode(200)
                .body(is("""
                {"group":"keys","lastUpdate":"2024-01-02T03:04:05.678Z","locked":false,"name":"%s","repository":"vendor","version":"1"}
                """.formatted(key)));

        assertThat(SERVICE.policy("vendor/keys/" + key + "/1").result("{}")).isEqualTo("{\"n\":1}");
    }

    /** The fixture stands for the bundles that users have kept. Never make it anew. */
    @Test
    void importsABundleOfTheFirstRelease() throws IOException {
        upload(Files.readAllBytes(Path.of(Partner.FIXTURES, "first-release.zip")))
                .statusCode(200);

        assertThat(SERVICE.policy("fixture/shop/orders/1.0").result("{\"total\":120}"))
                .isEqualTo("{\"allow\":false,\"limit\":100}");
    }

    @Test
    void aHeldImportSaysSoAndTakesOverOnlyOnApproval() {
        Partner.FOLDER.policy("held/n/1", "n := 1").file("held/n/1/release.yaml", "hold: always");
        SERVICE.sync("local").statusCode(200);
        PolicyClient policy = SERVICE.policy("local/held/n/1");
        byte[] bundle = new TestBundle(policy.id(), "n := 2").locked().signedBy(P256);

        for (int round = 0; round < 2; round++) {
            upload(SERVICE, bundle, "?overwrite=true")
                    .statusCode(409)
                    .body("message", containsString("held for approval"));
            SERVICE.sync("local").body(policy.inSyncAnswer() + ".outcome", is("unchanged"));
            assertThat(policy.result("{}")).isEqualTo("{\"n\":1}");
        }
        policy.activate(policy.newestRevision()).statusCode(200).body("source", is("import:local"));

        policy.unlock().statusCode(200);
        assertThat(policy.result("{}")).isEqualTo("{\"n\":2}");
        policy.audit().body("events.action", contains("unlock", "lock", "approve", "hold", "import", "activate"));
    }

    @Test
    void takesAFormOrAnyOtherContentType() {
        byte[] bundle = new TestBundle("vendor/upload/form/1", "n := 1").signedBy(P256);

        SERVICE.http()
                .multiPart("note", "hello")
                .multiPart("file", "bundle.zip", bundle)
                .post("/v1/policy/import")
                .then()
                .statusCode(200);
        SERVICE.policy("vendor/upload/form/1").evaluate("{}").statusCode(200);
        for (String type : List.of("application/x-www-form-urlencoded", "application/json", "multipart/form-data")) {
            assertThat(post(bundle, type)).as(type).isEqualTo(200);
        }
        SERVICE.http()
                .multiPart("file", "a.zip", bundle)
                .multiPart("file", "b.zip", bundle)
                .post("/v1/policy/import")
                .then()
                .statusCode(400);
        assertThat(post("--x\r\nbroken".getBytes(UTF_8), "multipart/form-data; boundary=x"))
                .isEqualTo(400);
        assertThat(post(new byte[0], "multipart/form-data")).isEqualTo(400);
        for (String type :
                List.of("multipart/form-data", "multipart/mixed; boundary=x", "multipart/form-data; boundary=\"")) {
            assertThat(post("--x".getBytes(UTF_8), type)).as(type).isEqualTo(400);
        }
    }

    @Test
    void aKeyCountsOnlyForItsRepositoriesAndTheBundlesOwnUrlIsNeverAsked() throws IOException {
        String pem = Files.readString(P256.publicKey());
        try (var forger = new LoopbackServer((_, out) -> out.write(LoopbackServer.response("200 OK", pem)))) {
            for (String repository : List.of("unlisted", "shared", "_opa")) {
                byte[] bundle = new TestBundle(repository + "/forged/n/1", "allow := true")
                        .publicKeyUrl(forger.url())
                        .signedBy(P256);

                upload(bundle).statusCode(403).body("message", is(UNVERIFIED));
                upload(SharedService.SERVICE, bundle, "").statusCode(403).body("message", is(UNVERIFIED));
                SERVICE.policy(repository + "/forged/n/1").revisions().statusCode(404);
            }
            assertThat(forger.requests()).isEmpty();
        }
    }

    @Test
    void aRefusedBundleChangesNothing() {
        String id = "vendor/refused/n/1";
        byte[] good = new TestBundle(id, "n := 1").signedBy(P256);
        byte[] signature = TestBundle.unzip(good).get("signature.raw");
        byte[] other = new TestBundle(id, "n := 2").inner();
        upload(good).statusCode(200);

        upload("no archive".getBytes(UTF_8)).statusCode(400).body("kind", is(1), "message", nullValue());
        upload(new byte[0]).statusCode(400);
        upload(ZipWriter.write(Map.of("policy_bundle.zip", other)))
                .statusCode(400)
                .body("message", is("invalid bundle"));
        upload(other).statusCode(403).body("message", is(UNVERIFIED));
        upload(TestBundle.outer(other, signature)).statusCode(403).body("message", is(UNVERIFIED));
        upload(new TestBundle(id, "n := 2")
                        .file("data.json", " ".repeat(2 << 20))
                        .signedBy(P256))
                .statusCode(413);
        upload(new TestBundle(id, "n := ").locked().madeIn(2030).signedBy(P256))
                .statusCode(400)
                .body("message", containsString("rego_parse_error"));
        upload(SERVICE, good, "?rollback=perhaps").statusCode(400);

        assertThat(SERVICE.policy(id).result("{}")).isEqualTo("{\"n\":1}");
        upload(new TestBundle(id, "n := 3").madeIn(2025).signedBy(P256)).statusCode(200);
    }

    @Test
    void goingBackMustBeAskedFor() {
        String id = "vendor/replay/n/1";
        byte[] first = new TestBundle(id, "n := 1").madeIn(2020).signedBy(P256);
        upload(first).statusCode(200);
        upload(new TestBundle(id, "n := 2").madeIn(2020).signedBy(P256)).statusCode(200);
        upload(first).statusCode(409).body("message", containsString("rollback=true"));
        upload(new TestBundle(id, "n := 2").madeIn(2022).signedBy(P256)).statusCode(200);
        upload(new TestBundle(id, "n := 3").madeIn(2021).signedBy(P256)).statusCode(409);
        assertThat(SERVICE.policy(id).result("{}")).isEqualTo("{\"n\":2}");

        upload(SERVICE, first, "?rollback=true").statusCode(200);

        assertThat(SERVICE.policy(id).result("{}")).isEqualTo("{\"n\":1}");
    }

    @Test
    void aBundleCanSetALockButClearsOneOnlyWhenAsked() {
        String id = "vendor/locks/n/1";
        PolicyClient policy = SERVICE.policy(id);
        upload(new TestBundle(id, "n := 1").locked().madeIn(2020).signedBy(P256))
                .body("locked", is(true));
        policy.evaluate("{}").statusCode(403);

        byte[] unlocked = new TestBundle(id, "n := 2").madeIn(2021).signedBy(P256);
        upload(unlocked).statusCode(200).body("locked", is(true));
        policy.evaluate("{}").statusCode(403);
        upload(SERVICE, unlocked, "?unlock=true").body("locked", is(false));
        assertThat(policy.result("{}")).isEqualTo("{\"n\":2}");

        byte[] lockedSince = new TestBundle(id, "n := 2").locked().madeIn(2022).signedBy(P256);
        upload(lockedSince).body("locked", is(true));
        policy.unlock().statusCode(200);
        upload(lockedSince).body("locked", is(false));

        policy.lock().statusCode(200);
        upload(SERVICE, new TestBundle(id, "n := 3").madeIn(2023).signedBy(P256), "?unlock=true")
                .statusCode(200);
        assertThat(policy.result("{}")).isEqualTo("{\"n\":3}");
    }

    @Test
    void takingOverAnotherSourcesPolicyMustBeAskedFor() {
        String config = "{\"namespace\":\"transit\",\"key\":\"P256\"}";
        PolicyClient policy = Partner.local("taken/n/1", "n := 1", config);
        byte[] bundle = new TestBundle(policy.id(), "n := 2")
                .file("export-config.json", "{\"key\":\"other\"}")
                .signedBy(P256);

        upload(SERVICE, new TestBundle(policy.id(), "n := ").signedBy(P256), "?overwrite=true")
                .statusCode(400);
        upload(bundle).statusCode(409).body("message", containsString("overwrite=true"));
        assertThat(policy.result("{}")).isEqualTo("{\"n\":1}");
        upload(SERVICE, bundle, "?overwrite=true").statusCode(200);

        SERVICE.sync("local").body(policy.inSyncAnswer() + ".errors[0].code", is("owned_by_another_source"));
        assertThat(policy.result("{}")).isEqualTo("{\"n\":2}");
        assertThat(TestBundle.filesIn(Partner.export(policy))).containsEntry("export-config.json", config);

        policy.activate(policy.revisions().extract().path("revisions[1].id")).body("source", is("sync:local"));
        SERVICE.sync("local").body(policy.inSyncAnswer() + ".outcome", is("unchanged"));
        Partner.local("taken/n/1", "n := 3", config);
        assertThat(policy.result("{}")).isEqualTo("{\"n\":3}");
    }

    @Test
    void aBundleThatFailsToCompileClaimsNoName() {
        PolicyClient policy = SERVICE.policy("local/unclaimed/n/1");
        upload(new TestBundle(policy.id(), "n := ").signedBy(P256)).statusCode(400);
        policy.revisions().statusCode(404);

        assertThat(Partner.local("unclaimed/n/1", "n := 1", "{}").result("{}")).isEqualTo("{\"n\":1}");
    }

    @Test
    void importedRegoNeverRunsWithTheRightsOfTheSourceThatItReplaces() {
        String stores = "n := storage.set(\"rights\", {})";
        Partner.FOLDER.file("rights/n/1/release.yaml", "hold: always");
        PolicyClient policy = Partner.local("rights/n/1", stores, "{}");
        policy.evaluate("{}").statusCode(200);
        upload(SERVICE, new TestBundle(policy.id(), stores).locked().signedBy(P256), "?overwrite=true")
                .statusCode(409);
        policy.reject(policy.newestRevision()).statusCode(200);

        policy.activate(policy.newestRevision()).body("source", is("import:local"));
        policy.unlock().statusCode(200);
        policy.evaluate("{}").statusCode(500).header("Regolith-Error-Code", "eval_refused");
    }

    @Test
    void aHoldDelaysNoLockAndOutlastsARefusedBundle() {
        PolicyClient policy = SERVICE.policy("vendor/gated/n/1");
        upload(new TestBundle(policy.id(), "n := 1")
                        .file("release.yaml", "hold: always")
                        .madeIn(2020)
                        .signedBy(P256))
                .statusCode(200);
        upload(SERVICE, new TestBundle(policy.id(), "n := 2").madeIn(2021).signedBy(P256), "?unlock=true")
                .statusCode(409);
        String held = policy.newestRevision();

        upload(new TestBundle(policy.id(), "n := 2").locked().madeIn(2022).signedBy(P256))
                .statusCode(409);
        policy.evaluate("{}").statusCode(403);
        upload(new TestBundle(policy.id(), "n := ").madeIn(2023).signedBy(P256)).statusCode(400);
        policy.get("revisions/" + held).body("state", is("held"));

        policy.activate(held).statusCode(200);
        policy.evaluate("{}").statusCode(403);
    }

    /** REST Assured would encode the body after its type. */
    private static int post(byte[] body, String contentType) {
        try (HttpClient client = HttpClient.newHttpClient()) {
            HttpRequest request = HttpRequest.newBuilder(
                            URI.create("http://127.0.0.1:" + SERVICE.port() + "/v1/policy/import"))
                    .version(HttpClient.Version.HTTP_1_1)
                    .header("Content-Type", contentType)
                    .POST(HttpRequest.BodyPublishers.ofByteArray(body))
                    .build();
            return client.sendAsync(request, HttpResponse.BodyHandlers.discarding())
                    .join()
                    .statusCode();
        }
    }
}
