package io.regolith.door.git;

import static io.regolith.testing.service.SharedService.SERVICE;
import static io.regolith.testing.service.Waiting.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hamcrest.Matchers.is;

import io.regolith.testing.service.PolicyClient;
import io.regolith.testing.service.SharedService;
import io.restassured.response.ValidatableResponse;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** The Git gate of the shared service, whose source is the shared Git repository. */
final class GateClient {
    static final String URL = "http://127.0.0.1:" + SERVICE.port();
    static final PolicyClient SYNCED = SharedService.policy("git/documents/synced");

    private GateClient() {}

    /**
     * Syncs the documents that all tests share, and these, which come by their paths in the gate's folder. The rules must
     * follow without a push.
     */
    static void sync(Map<String, String> more) throws IOException {
        Path shared = Workbench.FILES.resolve("documents");
        Map<String, String> documents = new HashMap<>(more);
        try (Stream<Path> files = Files.walk(shared)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                documents.put(shared.relativize(file).toString(), Files.readString(file));
            }
        }
        SharedService.push(tree -> documents.forEach((path, text) -> tree.file("git-gate/" + path, text)))
                .body(SYNCED.inSyncAnswer() + ".errors*.message.join('; ')", is(""));
        eventually(() -> SERVICE.http()
                .get("/api/v1/policies/_git/git/gate/shipped/revisions")
                .then()
                .statusCode(200));
    }

    static ValidatableResponse put(String document, String text) {
        return SERVICE.http()
                .contentType("application/yaml")
                .body(text.getBytes(UTF_8))
                .put("/git/" + document)
                .then();
    }

    static ValidatableResponse decide(String json) {
        return SERVICE.http()
                .contentType("application/json")
                .body(json)
                .post("/git/decide")
                .then();
    }
}
