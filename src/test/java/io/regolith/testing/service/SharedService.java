package io.regolith.testing.service;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static org.hamcrest.Matchers.is;

import io.regolith.guard.Door;
import io.restassured.response.ValidatableResponse;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * One running service for all the tests that need no restart. It serves the Git repository {@code shared} and the
 * folder {@code watched}. Each test class keeps to a group of its own, and each test to its own policies.
 */
public final class SharedService {
    public static final GitRepository GIT = new GitRepository("shared");
    public static final PolicyFolder FOLDER = PolicyFolder.named("watched");
    /** A port of its own for each door. */
    public static final Map<Door.Name, Integer> DOOR_PORTS =
            Stream.of(Door.Name.values()).collect(toMap(door -> door, _ -> Scratch.freePort()));

    /** The HMAC secret that signs the bundles for agents. */
    public static final String AGENT_SECRET = "shared with every agent";

    public static final Service SERVICE = new Service(GIT.url(), FOLDER.root().toString())
            .set(
                    "REGOLITH_DOOR_PORTS",
                    DOOR_PORTS.entrySet().stream()
                            .map(door -> door.getKey() + "=" + door.getValue())
                            .collect(joining(",")))
            .set("REGOLITH_AUTHZEN_POLICY", "shared/authzen/root/1")
            .set("REGOLITH_AGENT_SIGNING_ALGORITHM", "HS256")
            .set(
                    "REGOLITH_AGENT_SIGNING_KEY",
                    PolicyFolder.named("keys").file("agents", AGENT_SECRET).root() + "/agents")
            .set("REGOLITH_GIT_GATE_SOURCE", "shared")
            .set("REGOLITH_EVAL_TIMEOUT", "3s")
            .start();

    private SharedService() {}

    /** Pushes an edit and syncs it, and returns the sync's answer. */
    public static ValidatableResponse push(Consumer<PolicyFolder> edit) {
        GIT.push(edit);
        return SERVICE.sync("shared").statusCode(200);
    }

    /** The routes of {@code group/name/version} in the Git repository. */
    public static PolicyClient policy(String folder) {
        return SERVICE.policy("shared/" + folder);
    }

    /** Makes these rules the active revision of {@code group/name/version}. */
    public static PolicyClient publish(String folder, String rules) {
        PolicyClient policy = policy(folder);
        push(files -> files.policy(folder, rules)).body(policy.inSyncAnswer() + ".errors*.message.join('; ')", is(""));
        return policy;
    }
}
