package io.regolith.door.opa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.regolith.builtin.yaml.YamlException;
import io.regolith.builtin.yaml.YamlReader;
import io.regolith.guard.Door;
import io.regolith.testing.CaseFiles;
import io.regolith.testing.service.Scratch;
import io.regolith.testing.service.SharedService;
import io.regolith.value.JsonReader;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoSet;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Sends the same requests to a real OPA and to the writable one. No other test writes to the shared service's. */
class OpaServerIT {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final int OPA_PORT = Scratch.freePort();

    /** What docs/opa.md lists as different in every answer that has it. */
    private static final Set<String> DIFFERENT = Set.of("decision_id", "stack_trace", "details", "ast", "labels");

    private static final Set<String> WORDING = Set.of("message", "location");

    private static Process opa;
    private static int ownPort;

    private record Seen(int status, String location, String body) {}

    @BeforeAll
    static void startBoth() throws IOException {
        String binary = System.getenv().getOrDefault("OPA_BIN", "opa");
        opa = new ProcessBuilder(binary, "run", "--server", "--skip-version-check", "--addr", "127.0.0.1:" + OPA_PORT)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        ownPort = SharedService.DOOR_PORTS.get(Door.Name.OPA);
        await().atMost(Duration.ofMinutes(1))
                .ignoreExceptions()
                .until(() -> send(OPA_PORT, RegoObject.of("send", RegoString.of("GET /health")))
                                .status()
                        == 200);
    }

    @AfterAll
    static void stopOpa() {
        opa.destroy();
    }

    @TestFactory
    List<DynamicTest> answersAsOpaDoes() throws IOException, YamlException {
        List<DynamicTest> tests = new ArrayList<>();
        for (Path file : CaseFiles.in("opa-server")) {
            for (RegoValue step : ((RegoArray) new YamlReader(16, 1 << 20).read(Files.readAllBytes(file))).values()) {
                tests.add(dynamicTest(step.toString(), () -> compare((RegoObject) step)));
            }
        }
        return tests;
    }

    private static void compare(RegoObject step) throws Exception {
        Seen theirs = send(OPA_PORT, step);
        Seen ours = send(ownPort, step);
        if (step.get("ours") instanceof RegoNumber status) {
            assertThat(ours.status())
                    .as(ours.body())
                    .isEqualTo(status.longValue())
                    .isNotEqualTo(theirs.status());
        } else {
            assertThat(ours).isEqualTo(theirs);
        }
    }

    private static Seen send(int port, RegoObject step) throws Exception {
        String[] line = text(step.get("send")).split(" ", 2);
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + line[1]))
                .timeout(Duration.ofMinutes(1))
                .method(line[0], HttpRequest.BodyPublishers.ofString(text(step.get("body"))));
        if (step.get("headers") instanceof RegoObject headers) {
            headers.forEach((name, value) -> request.header(text(name), text(value)));
        }
        HttpResponse<String> response = CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString());
        String location = response.headers().firstValue("Location").orElse("");
        String body = location.isEmpty() ? response.body() : "";
        if (!body.isEmpty() && response.headers().allValues("Content-Type").contains("application/json")) {
            boolean codesOnly = text(step.get("compare")).equals("codes");
            body = JsonWriter.PLAIN.toText(comparable(new JsonReader(64).read(body), codesOnly));
        }
        return new Seen(response.statusCode(), location, body);
    }

    /** Without the wording, an error that is reported twice counts once. */
    private static RegoValue comparable(RegoValue value, boolean codesOnly) {
        if (value instanceof RegoArray array) {
            List<RegoValue> elements = array.values().stream()
                    .map(element -> comparable(element, codesOnly))
                    .toList();
            return codesOnly ? RegoSet.copyOf(elements) : RegoArray.copyOf(elements);
        }
        if (!(value instanceof RegoObject object)) {
            return value;
        }
        RegoObject.Builder kept = RegoObject.builder();
        object.forEach((name, member) -> {
            if (!DIFFERENT.contains(text(name)) && !(codesOnly && WORDING.contains(text(name)))) {
                kept.put(name, comparable(member, codesOnly));
            }
        });
        return kept.build();
    }

    private static String text(RegoValue value) {
        return value instanceof RegoString text ? text.value() : "";
    }
}
