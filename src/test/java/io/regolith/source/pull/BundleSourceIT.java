package io.regolith.source.pull;

import static io.regolith.source.pull.StubBundleServer.archive;
import static io.regolith.testing.service.SharedService.SERVICE;
import static io.regolith.testing.service.Waiting.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.not;

import io.regolith.testing.service.OpaTool;
import io.regolith.testing.service.PolicyClient;
import io.regolith.testing.service.PolicyFolder;
import io.regolith.testing.service.Service;
import io.restassured.http.ContentType;
import io.restassured.response.ValidatableResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class BundleSourceIT {
    @AutoClose
    private final StubBundleServer server = new StubBundleServer();

    @Test
    void anOperatorNamesAFileAFolderAndOpasConfig() {
        PolicyFolder plain = PolicyFolder.named("plain")
                .file("main/policy.rego", "package system.main\nadmins := data.teams.admins\n")
                .file("main/policy_test.rego", "package tests\ntest_admins if count(data.system.main.admins) > 0\n")
                .file("teams/admins/data.yaml", "[ann]");
        PolicyFolder files = PolicyFolder.named("files")
                .file("built.tar.gz", OpaTool.build(plain))
                .file("opa.yaml", "services: {s: {url: '%s'}}\nbundles: {app: {}}\nstatus: {}".formatted(server.url()));
        server.publish("/bundles/app", OpaTool.build(plain));

        try (var service = new Service(
                        plain.root().toString(),
                        files.root() + "/built.tar.gz",
                        "--opa-config",
                        files.root() + "/opa.yaml")
                .start()) {
            for (String repository : List.of("plain", "built", "opa")) {
                assertThat(service.policy(repository + "/system/main/latest").result("{}"))
                        .isEqualTo("{\"admins\":[\"ann\"]}");
            }
            service.http()
                    .body("{\"input\": {}}")
                    .post("/policy/built/system/main/latest/v1/data/system/main/admins")
                    .then()
                    .body("result", is(List.of("ann")));
            assertThat(service.log()).contains("opa.yaml are ignored: status");

            plain.file("teams/admins/data.yaml", "[]");
            service.sync("plain").body("policies[0].errors[0].location.file", is("main/policy_test.rego"));

            files.file("built.tar.gz", OpaTool.build(plain.file("teams/admins/data.yaml", "[bob]")));
            eventually(
                    () -> assertThat(service.policy("built/system/main/latest").result("{}"))
                            .contains("bob"));
        }
    }

    @Test
    void theApiAddsASignedBundleWhoseChangesArriveAtOnce() {
        PolicyClient policy = SERVICE.policy("pulled/shop/orders/1.0");
        server.admitOnly(request -> "Bearer t0ken".equals(request.headers().get("authorization")));
        server.publish("/orders?sig=hidden", signed(1));
        put("""
                {"bundle": "%s/orders?sig=hidden", "policy": "shop/orders/1.0", "token": "t0ken",
                 "signing": {"algorithm": "HS256", "key": "s3cret"}}""".formatted(server.url()))
                .statusCode(201)
                .body("kind", is("bundle"), "credentials", is("token"), "url", is(server.url() + "/orders"));
        try {
            eventually(() -> assertThat(policy.result("{}")).isEqualTo("{\"n\":1}"));

            server.publish("/orders?sig=hidden", signed(2));
            eventually(() -> assertThat(policy.result("{}")).isEqualTo("{\"n\":2}"));

            server.publish("/orders?sig=hidden", archive("p.rego", "package shop.orders\nn := 3"));
            SERVICE.sync("pulled")
                    .statusCode(502)
                    .body(containsString("must be signed"), not(containsString("hidden")));
            SERVICE.http().get("/api/v1/sources/pulled").then().body("state", is("failed"), "commit", is("r2"));
            assertThat(policy.result("{}")).isEqualTo("{\"n\":2}");
        } finally {
            SERVICE.http().delete("/api/v1/sources/pulled");
        }
    }

    @Test
    void aTreeCanBeCheckedBeforeItIsPushed() {
        Map<String, String> files =
                Map.of(".manifest", "{}", "a/data.json", "1", "t/a_test.rego", "package t\ntest_a if data.a == 1");

        SERVICE.http()
                .contentType(ContentType.JSON)
                .body(Map.of("files", files))
                .post(SERVICE.policy("unpushed/system/main/latest").api("replay"))
                .then()
                .body("outcome", is("accepted"), "report.tests.passed", is(1));
    }

    @Test
    void theApiCannotNameTheOperatorsFiles() {
        Path file = PolicyFolder.named("local")
                .file("b.tar.gz", archive("data.json", "{}"))
                .root()
                .resolve("b.tar.gz");

        put("{\"bundle\": \"%s\"}".formatted(file)).statusCode(403);
        put("{\"opaConfig\": \"%s\"}".formatted(file.resolveSibling("opa.yaml")))
                .statusCode(400);
    }

    private static byte[] signed(int number) {
        PolicyFolder folder = PolicyFolder.named("signed").file("p.rego", "package shop.orders\nn := " + number);
        return OpaTool.build(folder, "--revision", "r" + number, "--signing-alg", "HS256", "--signing-key", "s3cret");
    }

    private static ValidatableResponse put(String definition) {
        return SERVICE.http()
                .contentType(ContentType.JSON)
                .body(definition)
                .put("/api/v1/sources/pulled")
                .then();
    }
}
