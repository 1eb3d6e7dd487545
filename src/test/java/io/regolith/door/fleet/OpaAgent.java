package io.regolith.door.fleet;

import static io.regolith.testing.service.SharedService.AGENT_SECRET;
import static io.regolith.testing.service.SharedService.SERVICE;
import static io.regolith.testing.service.Waiting.eventually;
import static java.util.stream.Collectors.joining;
import static org.hamcrest.Matchers.hasItem;

import io.regolith.testing.service.PolicyClient;
import io.regolith.testing.service.Scratch;
import io.restassured.RestAssured;
import io.restassured.response.ValidatableResponse;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/** A real {@code opa run --server} that has the shared service as its control plane, and demands signatures. */
final class OpaAgent implements AutoCloseable {
    private static final String CONFIG = """
            labels: {name: %s}
            services: {regolith: {url: "http://127.0.0.1:%d/agents"}}
            keys: {regolith: {algorithm: HS256, key: %s}}
            bundles: {%s}
            decision_logs: {service: regolith, reporting: {trigger: immediate, min_delay_seconds: 1, max_delay_seconds: 1}}
            status: {service: regolith, partition_name: tests}
            nd_builtin_cache: true
            """;

    /** Without long polling it would see no change for an hour. */
    private static final String BUNDLE = """
            %s: {service: regolith, signing: {keyid: regolith},
              polling: {long_polling_timeout_seconds: 300, min_delay_seconds: 3600, max_delay_seconds: 3600}}""";

    private final String name = UUID.randomUUID().toString();
    private final int port = Scratch.freePort();
    private final Process process;

    OpaAgent(PolicyClient... policies) throws IOException {
        String bundles =
                Stream.of(policies).map(policy -> BUNDLE.formatted(policy.id())).collect(joining(", "));
        Path folder = Scratch.folder();
        Files.writeString(folder.resolve("opa.yaml"), CONFIG.formatted(name, SERVICE.port(), AGENT_SECRET, bundles));
        String opa = System.getenv().getOrDefault("OPA_BIN", "opa");
        process = new ProcessBuilder(
                        opa,
                        "run",
                        "--server",
                        "--skip-version-check",
                        "--log-level=error",
                        "--addr=127.0.0.1:" + port,
                        "--config-file=" + folder.resolve("opa.yaml"))
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
    }

    /** Waits until it has reported that it runs what the service would give it now. */
    void awaitCurrent() {
        eventually(() -> SERVICE.http()
                .get("/api/v1/agents")
                .then()
                .body("agents.findAll { it.current }.labels.name", hasItem(name)));
    }

    /** Its entry in a listing. */
    ValidatableResponse listed(String route) {
        return SERVICE.http().get(route).then().rootPath("agents.find { it.labels.name == '" + name + "' }");
    }

    ValidatableResponse ask(String path, Map<String, ?> input) {
        return RestAssured.given()
                .baseUri("http://127.0.0.1")
                .port(port)
                .contentType("application/json")
                .body(Map.of("input", input))
                .post("/v1/data/" + path)
                .then();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
