package io.regolith.door.fleet;

import static io.regolith.testing.service.SharedService.SERVICE;
import static io.regolith.testing.service.Waiting.eventually;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.nullValue;

import io.regolith.compile.Opa;
import io.regolith.testing.service.PolicyClient;
import io.regolith.testing.service.SharedService;
import io.regolith.testing.service.Sibling;
import io.restassured.response.ValidatableResponse;
import java.io.IOException;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** What a stock OPA makes of the service. */
class AgentIT {
    private static final String DOOR = """
            import data.lib.fleet.staff

            default allow := false

            allow if {
                staff.includes(input.user)
                time.now_ns() > 0
            }""";

    /** In Rego v0, beside a policy in v1. */
    private static final String STAFF = "package lib.fleet.staff\n\nincludes(user) { data.staff[_] == user }\n";

    @Test
    void anAgentFollowsPushesAndLocksAndReportsBack() throws IOException {
        SharedService.push(files -> files.policy("fleet/door/1", DOOR)
                .file("lib/fleet/staff [v0].rego", STAFF)
                .file("fleet/door/1/data.yaml", "staff: [ann]")
                .file("fleet/door/1/log.yaml", "mask: [/input/password]")
                .policy("fleet/other/1", "allow := true"));
        PolicyClient door = SharedService.policy("fleet/door/1");
        try (var agent = new OpaAgent(door, SharedService.policy("fleet/other/1"))) {
            agent.awaitCurrent();
            agent.listed("/api/v1/replicas")
                    .body(
                            "version",
                            is(Opa.VERSION),
                            "bundles[0].policy",
                            is(door.id()),
                            "bundles[0].revision",
                            is(door.newestRevision()));

            agent.ask("fleet/door/allow", Map.of("user", "bob")).body("result", is(false));
            String other = agent.ask("fleet/other", Map.of()).extract().path("decision_id");
            String ann = agent.ask("fleet/door/allow", Map.of("user", "ann", "password", "hunter2"))
                    .body("result", is(true))
                    .extract()
                    .path("decision_id");
            recorded(other).body("policy", is("shared/fleet/other/1"));
            recorded(ann)
                    .body("policy", is(door.id()), "revision", is(door.newestRevision()), "result", is(true))
                    .body("input", is(Map.of("user", "ann", "password", "[masked]")))
                    .body("facts.function", contains("time.now_ns"));

            SharedService.push(files -> files.file("fleet/door/1/data.yaml", "staff: [bob]"));
            door.revisions()
                    .body("revisions[0].report.replay.notReplayed", is(1), "revisions[0].report.replay.changed", is(1));
            agent.awaitCurrent();
            agent.ask("fleet/door/allow", Map.of("user", "bob")).body("result", is(true));

            door.lock();
            agent.awaitCurrent();
            agent.ask("fleet/door/allow", Map.of("user", "bob")).statusCode(200).body("result", nullValue());
            agent.ask("fleet/other/allow", Map.of()).body("result", is(true));

            door.unlock();
            agent.awaitCurrent();
            agent.ask("fleet/door/allow", Map.of("user", "bob")).body("result", is(true));
        }
    }

    @Test
    void liveDataReachesAnAgent() throws IOException {
        try (var server = new Sibling()) {
            server.answer(200, "{\"level\": 1}");
            SharedService.push(files -> files.policy("fleet/live/1", "level := data.level")
                    .file("fleet/live/1/data.json", "{\"level\": 0}")
                    .file(
                            "fleet/live/1/data-config.json",
                            "{\"url\": \"%s\", \"method\": \"GET\", \"period\": \"1s\"}".formatted(server.url())));
            try (var agent = new OpaAgent(SharedService.policy("fleet/live/1"))) {
                agent.awaitCurrent();
                server.answer(200, "{\"level\": 2}");
                eventually(() -> agent.ask("fleet/live/level", Map.of()).body("result", is(2)));
            } finally {
                SharedService.push(files -> files.delete("fleet/live/1/data-config.json"));
            }
        }
    }

    private static ValidatableResponse recorded(String decisionId) {
        Supplier<ValidatableResponse> search = () -> SERVICE.http()
                .queryParams("door", "agent", "evaluationId", decisionId)
                .get("/api/v1/decisions")
                .then();
        eventually(() -> search.get().body("decisions.size()", is(1)));
        return search.get().rootPath("decisions[0]");
    }
}
