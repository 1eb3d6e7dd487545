package io.regolith.door.fleet;

import static io.regolith.testing.service.SharedService.SERVICE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;

import io.regolith.opabundle.InvalidBundleException;
import io.regolith.opabundle.OpaBundle;
import io.regolith.opabundle.Tarball;
import io.regolith.settings.ByteSize;
import io.regolith.testing.service.PolicyClient;
import io.regolith.testing.service.SharedService;
import io.restassured.response.ValidatableResponse;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The agents' routes, with the requests that a healthy agent seldom sends. */
class FleetRoutesIT {
    @BeforeAll
    static void publish() {
        SharedService.push(files -> files.policy("agents/polled/1", "allow := true")
                .file("agents/polled/1/data.json", "{\"open\": true}")
                .policy("agents/logged/1", "allow := input.user == \"ann\"")
                .policy("agents/custom/1", "allow := true\n\nunused(name) := external.http.header(name)"));
    }

    @Test
    void aTagThatAnAgentLeftBehindNeverComesBack() throws InvalidBundleException {
        PolicyClient policy = SharedService.policy("agents/polled/1");
        String open = poll(policy, "")
                .statusCode(200)
                .header("Content-Type", OpaBundle.MEDIA_TYPE)
                .extract()
                .header("ETag");
        poll(policy, "\"other\", W/" + open).statusCode(304).header("ETag", open);

        policy.lock();
        var locked = poll(policy, open).statusCode(200).extract();
        OpaBundle bundle = Tarball.read(locked.asByteArray(), new ByteSize(1 << 20), "");
        assertThat(bundle.files()).containsOnlyKeys(".manifest", ".signatures.json");
        assertThat(bundle.manifest().roots()).containsExactly("agents/polled", "open");

        policy.unlock();
        policy.lock();
        poll(policy, open + ", " + locked.header("ETag")).statusCode(200);
    }

    @Test
    void whatStockOpaCannotRunIsRefusedUnlessItIsLocked() {
        PolicyClient policy = SharedService.policy("agents/custom/1");
        poll(policy, "")
                .statusCode(422)
                .body("message", containsString("calls external.http.header, which stock OPA lacks"));
        policy.lock();
        poll(policy, "").statusCode(200);
        poll(SharedService.policy("agents/absent/1"), "").statusCode(404).body("code", is("unknown_policy"));
    }

    @Test
    void anEventThatComesAgainIsStoredOnceAndABadOneHoldsUpNoOther() throws IOException {
        PolicyClient policy = SharedService.policy("agents/logged/1");
        String edition = policy.id() + "@" + policy.newestRevision();
        Instant now = Instant.now();
        String erased = event("erased", edition, now, "'input': {}, 'erased': ['/input/user']");
        String failed = event(
                "failed",
                edition,
                now.plusMillis(1),
                "'error': {'code': 'eval_conflict_error', 'message': 'two values'}");

        upload(gzip("[" + erased + "]")).statusCode(200).body("accepted", is(1));
        upload(gzip("[%s]"
                        .formatted(String.join(
                                ",",
                                erased,
                                failed,
                                failed,
                                "7",
                                event("query", edition, now, "'query': 'true'"),
                                event("future", edition, now.plus(Duration.ofDays(1)), "'result': true"),
                                event("foreign", "v1.2", now, "'result': true"),
                                event("lost", policy.id() + "@" + "0".repeat(64), now, "'result': true")))))
                .statusCode(200)
                .body("skipped", is(Map.of("malformed", 1, "ad_hoc_query", 1, "future", 1, "unknown_policy", 2)));

        SERVICE.http()
                .queryParam("policy", policy.id())
                .get("/api/v1/decisions")
                .then()
                .body("decisions.evaluationId", contains("failed", "erased"))
                .body(
                        "decisions[0].error.code",
                        is("eval_conflict_error"),
                        "decisions[1].masked",
                        contains("/input/user"));
    }

    @Test
    void aBadUploadIsToldWhy() throws IOException {
        byte[] whole = gzip("[]");
        upload(Arrays.copyOf(whole, whole.length - 4)).statusCode(400).body("code", is("malformed_gzip"));
        upload(gzip(" ".repeat(17 << 20))).statusCode(413).body("message", containsString("REGOLITH_MAX_BODY_SIZE"));
        upload(gzip("{}")).statusCode(400).body("code", is("invalid_log"));
        SERVICE.http()
                .contentType("application/json")
                .post("/agents/logs")
                .then()
                .statusCode(400);
        SERVICE.http()
                .contentType("application/json")
                .body("{}")
                .post("/agents/status")
                .then()
                .statusCode(400)
                .body("code", is("invalid_status"));
    }

    private static ValidatableResponse poll(PolicyClient policy, String knownTags) {
        return SERVICE.http()
                .header("If-None-Match", knownTags)
                .get("/agents/bundles/" + policy.id())
                .then();
    }

    private static String event(String id, String edition, Instant time, String rest) {
        return "{'decision_id': '%s', 'bundles': {'any': {'revision': '%s'}}, 'timestamp': '%s', 'path': 'agents/logged/allow', %s}"
                .formatted(id, edition, time, rest)
                .replace('\'', '"');
    }

    private static ValidatableResponse upload(byte[] packed) {
        return SERVICE.http()
                .contentType("application/json")
                .header("Content-Encoding", "gzip")
                .body(packed)
                .post("/agents/logs")
                .then();
    }

    private static byte[] gzip(String text) throws IOException {
        var packed = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(packed)) {
            out.write(text.getBytes(UTF_8));
        }
        return packed.toByteArray();
    }
}
