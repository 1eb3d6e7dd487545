package io.regolith.bundle;

import static io.regolith.bundle.Partner.export;
import static io.regolith.bundle.Partner.exportable;
import static io.regolith.bundle.Partner.get;
import static io.regolith.bundle.Partner.local;
import static io.regolith.bundle.Partner.upload;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.nullValue;
import static org.hamcrest.Matchers.startsWith;

import io.regolith.testing.LoopbackServer;
import io.regolith.testing.service.PolicyClient;
import io.regolith.testing.service.SharedService;
import java.io.IOException;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExportIT {
    @Test
    void anotherInstallationThatTrustsTheKeyEvaluatesTheWholePolicy() {
        SharedService.push(files -> files.file("lib/bundled.rego", "package lib.bundled\n\ndouble(n) := 2 * n\n")
                .policy("bundles/whole/1.0", "allow := input.n <= limit")
                .file(
                        "bundles/whole/1.0/limit.rego",
                        "package bundles.whole\n\nlimit := data.lib.bundled.double(data.half)\n")
                .file(
                        "bundles/whole/1.0/policy_test.rego",
                        "package bundles.whole_test\n\ntest_limit if data.bundles.whole.limit == 10\n")
                .file("bundles/whole/1.0/data.yaml", "half: 5\n")
                .file("bundles/whole/1.0/log.yaml", "mask: [/input/pin]")
                .file("bundles/whole/1.0/release.yaml", "hold: always")
                .file("bundles/whole/1.0/export-config.json", "{}"));

        upload(export(SharedService.policy("bundles/whole/1.0"))).statusCode(200);

        PolicyClient imported = Partner.SERVICE.policy("shared/bundles/whole/1.0");
        assertThat(imported.result("{\"n\":10}")).isEqualTo("{\"allow\":true,\"limit\":10}");
        assertThat(imported.result("{\"n\":11}")).isEqualTo("{\"allow\":false,\"limit\":10}");
        imported.revisions()
                .body(
                        "revisions[0].files",
                        is(List.of(
                                "data.yaml",
                                "lib/bundled.rego",
                                "limit.rego",
                                "log.yaml",
                                "policy.rego",
                                "policy_test.rego",
                                "release.yaml")));
        get(imported, "export").statusCode(403);
    }

    @Test
    void opensslVerifiesTheBuiltInKeysSignatureWithTheKeyRoute() {
        PolicyClient policy = exportable("bundles/builtin/1.0", "allow := true");
        byte[] bundle = get(policy, "export")
                .header("Content-Type", "application/zip")
                .header("Content-Disposition", "attachment; filename=\"shared_bundles_builtin_1.0.zip\"")
                .extract()
                .asByteArray();
        Map<String, String> jwk = get(policy, "key").statusCode(200).extract().path("");

        assertThat(jwk).containsOnlyKeys("kty", "crv", "x", "kid");
        OpenSsl.assertSignedByEd25519(bundle, Base64.getUrlDecoder().decode(jwk.get("x")));
        assertThat(TestBundle.filesIn(bundle).get("metadata.json"))
                .endsWith("\"publicKeyURL\":\"http://127.0.0.1:"
                        + policy.service().port() + policy.path("key") + "\"}");
    }

    @ParameterizedTest
    @EnumSource(names = {"P384", "RSA_LONG_SALT", "ED25519"})
    void opensslVerifiesWhatTheSignerSigned(OpenSsl key) {
        PolicyClient policy = local("signed/" + key + "/1", "", "{\"Namespace\":\"transit\",\"key\":\"" + key + "\"}");
        byte[] bundle = export(policy);

        key.assertSigned(bundle);
        assertThat(TestBundle.filesIn(bundle).get("metadata.json"))
                .contains("\"https://partner.example" + policy.path("key"));
    }

    @Test
    void theSignersKeyIsServedAndCountsAsOwnOnlyForThePolicyThatNamesIt() {
        String config = "{\"namespace\":\"transit\",\"key\":\"ED25519\"}";
        PolicyClient policy = local("signed/own/1", "allow := true", config);

        get(policy, "key").statusCode(200).body("kid", is("from-the-signer"));
        upload(export(policy)).statusCode(200);
        upload(new TestBundle("local/signed/other/1", "")
                        .file("export-config.json", config)
                        .signedBy(OpenSsl.ED25519))
                .statusCode(403);
    }

    @Test
    void importingWhatIsActiveChangesNothingWhateverItsSource() {
        SharedService.push(files -> files.policy("bundles/same/1.0", "allow := true")
                .file("bundles/same/1.0/data.json", "\n")
                .file("bundles/same/1.0/export-config.json", "{}"));
        PolicyClient policy = SharedService.policy("bundles/same/1.0");
        policy.lock().statusCode(200);
        byte[] bundle = export(policy);
        policy.unlock().statusCode(200);

        upload(policy.service(), bundle, "").statusCode(200).body("name", is("same"));

        policy.evaluate("{}").statusCode(200);
        policy.revisions().body("revisions.size()", is(1));
        SharedService.publish("bundles/same/1.0", "allow := false");
        upload(policy.service(), bundle, "").statusCode(409).body("message", containsString("sync:shared"));
    }

    @Test
    void aBundleCarriesTheCurrentData() throws IOException {
        try (var feed = new LoopbackServer((_, out) -> out.write(LoopbackServer.response("200 OK", "{\"n\": 2}")))) {
            SharedService.push(files -> files.policy("bundles/live/1.0", "n := data.n")
                    .file("bundles/live/1.0/data.yaml", "n: 1")
                    .file("bundles/live/1.0/policy_test.rego", "package bundles.live\n\ntest_own_data if n == 1\n")
                    .file(
                            "bundles/live/1.0/data-config.json",
                            "{\"url\":\"" + feed.url() + "\",\"method\":\"GET\",\"period\":\"1h\"}")
                    .file("bundles/live/1.0/export-config.json", "{}"));
            PolicyClient policy = SharedService.policy("bundles/live/1.0");
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> policy.result("{}").equals("{\"n\":2}"));

            byte[] bundle = export(policy);

            assertThat(TestBundle.filesIn(bundle))
                    .containsEntry("data.json", "{\"n\": 2}")
                    .doesNotContainKey("data.yaml");
            upload(bundle).statusCode(200);
            upload(policy.service(), bundle, "").statusCode(200);
            policy.revisions().body("revisions.size()", is(1));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"export", "key"})
    void refusalsAreXfscs(String route) {
        get(SharedService.policy("bundles/absent/1.0"), route).statusCode(404).body("message", is("policy not found"));
        get(SharedService.publish("bundles/private/1.0", "allow := true"), route)
                .statusCode(403)
                .body("kind", is(3), "message", nullValue());
        get(local("refused/malformed/1", "", "{"), route)
                .statusCode(500)
                .body("kind", is(7), "message", startsWith("cannot unmarshal policy export configuration: "));
        get(local("refused/unknown/1", "", "{\"namespace\":\"other\",\"key\":\"k\"}"), route)
                .statusCode(404)
                .body("message", is("the signer answered with status 404"));
    }
}
