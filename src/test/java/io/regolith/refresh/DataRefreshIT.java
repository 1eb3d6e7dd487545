package io.regolith.refresh;

import static io.regolith.testing.service.SharedService.SERVICE;
import static io.regolith.testing.service.SharedService.policy;
import static io.regolith.testing.service.SharedService.push;
import static io.regolith.testing.service.Waiting.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.nullValue;

import io.regolith.testing.LoopbackServer.Request;
import io.regolith.testing.service.PolicyClient;
import io.regolith.testing.service.Sibling;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class DataRefreshIT {
    private static final String SHOW = "_ := object.get(data.list, \"n\", 0)";

    @AutoClose
    private final Sibling server = new Sibling();

    @Test
    void withoutDataOfItsOwnAPolicyRefusesUntilTheFirstDownload() {
        server.answer(502, "");
        PolicyClient policy = publish("first", SHOW, config("24h"));

        policy.evaluate("{}").statusCode(503).body("message", containsString("first download"));
        eventually(() -> policy.evaluate("{}").statusCode(503).body("message", containsString("status 502")));
        policy.get("live-data").body("version", is(0), "bytes", nullValue()).body(not(containsString("secret-path")));

        server.answer(200, list(1));
        awaitResult(policy, "1");
        eventually(() -> policy.get("live-data").body("version", is(1), "refresh.state", is("ok")));
    }

    @Test
    void aBadDownloadKeepsTheDataAndOnlyNewDataIsAChange() throws IOException {
        server.answer(200, list(1));
        PolicyClient policy = publish("kept", SHOW, config("1ns"));
        awaitResult(policy, "1");
        int lastUpdate = (int) listed("kept").get("lastUpdate");
        try (var hook = new Sibling()) {
            policy.subscribe(hook.url()).statusCode(200);
            Map.of(
                            "{\n\n<html>", "(line 3)",
                            "[1]", "of type array",
                            " ", "blank",
                            "{\"refresh\": {\"kept\": 1}}", "which rules define")
                    .forEach((body, fault) -> {
                        server.answer(200, body);
                        eventually(() -> policy.get("live-data").body("refresh.lastError", containsString(fault)));
                        assertThat(policy.result("{}")).isEqualTo("1");
                    });

            server.answer(200, " " + list(1));
            eventually(() -> policy.get("live-data").body("refresh.state", is("ok")));
            server.answer(200, list(2));
            awaitResult(policy, "2");

            policy.get("live-data").body("version", is(2), "refresh.periodSeconds", is(1f));
            assertThat(hook.awaitRequests(1)).hasSize(1);
        }
        assertThat(listed("kept")).containsEntry("data", list(2)).containsEntry("lastUpdate", lastUpdate);
        policy.revisions().body("revisions.state", contains("active"));
        push(files -> files.delete("refresh/kept/1.0/data-config.json"));
    }

    @Test
    void downloadedDataLastsAsLongAsItsRequestDoes() {
        server.answer(200, list(1)).stall();
        push(files -> files.file("refresh/lasting/1.0/data.json", list(0)));
        PolicyClient policy = publish("lasting", SHOW, config("24h"));
        assertThat(policy.result("{}")).isEqualTo("0");
        server.resume();
        awaitResult(policy, "1");

        server.answer(500, "");
        push(_ -> {});
        assertThat(policy.result("{}")).isEqualTo("1");
        publish("lasting", SHOW + " + 10", config("12h"));
        assertThat(policy.result("{}")).isEqualTo("11");

        publish("lasting", SHOW, config("12h").replace("secret-path", "other"));
        assertThat(policy.result("{}")).isEqualTo("0");
        assertThat(listed("lasting")).containsEntry("data", list(0));
    }

    @Test
    void aRevisionThatCollidesWithTheDataRefusesUntilADownloadFits() {
        server.answer(200, "{\"list\": {}, \"refresh\": {\"clash\": {\"late\": true}}}");
        PolicyClient policy = publish("clash", "early := 1", config("24h"));
        eventually(() -> policy.evaluate("{}").statusCode(200));

        publish("clash", "late := 2", config("24h"));
        policy.evaluate("{}").statusCode(503).body("message", containsString("data.refresh.clash.late"));

        server.answer(200, "{}");
        awaitResult(policy, "{\"late\":2}");
    }

    @Test
    void aPostSendsTheBody() {
        server.answer(200, list(1));
        publish("posted", SHOW, config("24h").replace("\"GET\"", "\"POST\", \"body\": {\"q\": 1}"));

        Request request = server.awaitRequests(1).getFirst();
        assertThat(request.method() + " " + request.body()).isEqualTo("POST {\"q\":1}");
    }

    @Test
    void anUnusableConfigIsAWarningAndRefusesOnlyWithoutData() {
        PolicyClient policy = policy("refresh/unusable/1.0");
        push(files -> files.policy("refresh/unusable/1.0", SHOW).file("refresh/unusable/1.0/data-config.json", "{}"))
                .rootPath(policy.inSyncAnswer())
                .body("outcome", is("activated"), "warnings.code", contains("invalid_data_config"));

        assertThat(SERVICE.log()).contains("Warning for shared/refresh/unusable/1.0: data-config.json");
        policy.evaluate("{}").statusCode(503).body("message", containsString("\"url\" must be"));
        policy.get("live-data").body("refresh.state", is("unusable"));

        push(files -> files.file("refresh/unusable/1.0/data.json", list(7)));
        assertThat(policy.result("{}")).isEqualTo("7");
    }

    @Test
    void aReplayGivesEachRevisionTheDataThatItWouldServe() {
        server.answer(200, list(1));
        push(files -> files.file("refresh/replayed/1.0/data.json", list(0)));
        PolicyClient policy = publish("replayed", SHOW, config("24h"));
        awaitResult(policy, "1");

        publish("replayed", "_ := 2 * data.list.n - 1", config("24h"));
        policy.revisions().rootPath("revisions[0].report.replay").body("changed", is(0), "unchanged", not(0));

        push(files -> files.delete("refresh/replayed/1.0/data-config.json"));
        policy.revisions()
                .rootPath("revisions[0].report.replay")
                .body("unchanged", is(0), "changes[0].examples[0].after.result.values()", contains(-1));
    }

    private String config(String period) {
        return "{\"url\": \"%s\", \"method\": \"GET\", \"period\": \"%s\"}".formatted(server.url(), period);
    }

    private static String list(int n) {
        return "{\"list\": {\"n\": " + n + "}}";
    }

    private static PolicyClient publish(String name, String rules, String config) {
        String folder = "refresh/" + name + "/1.0";
        PolicyClient policy = policy(folder);
        push(files -> files.policy(folder, rules).file(folder + "/data-config.json", config))
                .body(policy.inSyncAnswer() + ".outcome", is("activated"));
        return policy;
    }

    private static void awaitResult(PolicyClient policy, String result) {
        eventually(() -> assertThat(policy.result("{}")).isEqualTo(result));
    }

    private static Map<String, Object> listed(String name) {
        return SERVICE.http()
                .get("/v1/policies?data=true")
                .path("policies.find { it.group == 'refresh' && it.policyName == '" + name + "' }");
    }
}
