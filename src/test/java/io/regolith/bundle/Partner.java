package io.regolith.bundle;

import io.regolith.builtin.keys.Pem;
import io.regolith.testing.LoopbackServer;
import io.regolith.testing.LoopbackServer.Request;
import io.regolith.testing.service.PolicyClient;
import io.regolith.testing.service.PolicyFolder;
import io.regolith.testing.service.Service;
import io.regolith.testing.service.SharedService;
import io.restassured.path.json.JsonPath;
import io.restassured.response.ValidatableResponse;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;

/**
 * A second installation, shared by the tests of bundles. It trusts the shared service's key for the repository
 * {@code shared} and {@code openssl}'s keys for {@code vendor} and {@code local}, and signs through a signer service.
 */
final class Partner {
    static final String FIXTURES = "src/test/resources/bundles/";
    static final String TOKEN = "token-for-the-signer";

    /** Answers as XFSC's signer with the keys of {@link OpenSsl}, and as the server that issues tokens for it. */
    static final LoopbackServer SIGNER = new LoopbackServer((request, out) -> out.write(answer(request)));

    static final PolicyFolder FOLDER = PolicyFolder.named("local");

    static final Service SERVICE = new Service(FOLDER.root().toString())
            .set("REGOLITH_BUNDLE_TRUST", trust())
            .set("REGOLITH_BUNDLE_MAX_SIZE", "1MiB")
            .set("EXTERNAL_HTTP_ADDR", "https://partner.example/")
            .set("SIGNER_ADDR", SIGNER.url())
            .set("OAUTH_TOKEN_URL", SIGNER.url() + "/token")
            .set("OAUTH_CLIENT_ID", "regolith")
            .set("OAUTH_CLIENT_SECRET", "secret")
            .start();

    private Partner() {}

    /** Publishes a policy of the shared service that may be exported. */
    static PolicyClient exportable(String folder, String rules) {
        SharedService.push(files -> files.policy(folder, rules).file(folder + "/export-config.json", "{}"));
        return SharedService.policy(folder);
    }

    /** Publishes a policy of this installation's own folder. */
    static PolicyClient local(String folder, String rules, String exportConfig) {
        FOLDER.file(folder + "/export-config.json", exportConfig).policy(folder, rules);
        SERVICE.sync("local").statusCode(200);
        return SERVICE.policy("local/" + folder);
    }

    static ValidatableResponse get(PolicyClient policy, String route) {
        return policy.service().http().get(policy.path(route)).then();
    }

    static byte[] export(PolicyClient policy) {
        return get(policy, "export").statusCode(200).extract().asByteArray();
    }

    static ValidatableResponse upload(Service to, byte[] bundle, String query) {
        return to.http()
                .contentType("application/zip")
                .body(bundle)
                .post("/v1/policy/import" + query)
                .then();
    }

    static ValidatableResponse upload(byte[] bundle) {
        return upload(SERVICE, bundle, "");
    }

    private static String trust() {
        List<String> entries = new ArrayList<>(List.of(
                "shared=" + SIGNER.url() + "/a-key-that-is-gone",
                "shared=http://127.0.0.1:" + SharedService.SERVICE.port()
                        + exportable("bundles/anchor/1", "").path("key"),
                "fixture=" + FIXTURES + "key.json",
                "_opa=" + OpenSsl.P256.publicKey(),
                "local=" + OpenSsl.P256.publicKey()));
        Stream.of(OpenSsl.values()).forEach(key -> entries.add("vendor=" + key.publicKey()));
        return String.join(",", entries);
    }

    private static byte[] answer(Request request) throws IOException {
        if (request.target().equals("/token")) {
            return LoopbackServer.response(
                    "200 OK", "{\"access_token\":\"" + TOKEN + "\",\"token_type\":\"Bearer\",\"expires_in\":3600}");
        }
        if (!("Bearer " + TOKEN).equals(request.headers().get("authorization"))) {
            return LoopbackServer.response("401 Unauthorized", "");
        }
        if (request.target().equals("/v1/jwk/transit/ED25519")) {
            return LoopbackServer.response("200 OK", ed25519Jwk());
        }
        JsonPath fields = JsonPath.from(request.body().isEmpty() ? "{}" : request.body());
        if (!request.target().equals("/v1/sign") || !"transit".equals(fields.getString("namespace"))) {
            return LoopbackServer.response("404 Not Found", "no such mount at vault.internal");
        }
        byte[] signature = OpenSsl.valueOf(fields.getString("key"))
                .sign(Base64.getDecoder().decode(fields.getString("data")));
        return LoopbackServer.response(
                "200 OK", "{\"signature\":\"" + Base64.getEncoder().encodeToString(signature) + "\"}");
    }

    private static String ed25519Jwk() throws IOException {
        byte[] der = Pem.blocks(Files.readString(OpenSsl.ED25519.publicKey()))
                .getFirst()
                .content()
                .toArray();
        String point = Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(Arrays.copyOfRange(der, der.length - 32, der.length));
        return "{\"crv\":\"Ed25519\",\"kid\":\"from-the-signer\",\"kty\":\"OKP\",\"x\":\"" + point + "\"}";
    }
}
