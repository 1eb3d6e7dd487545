package io.regolith.door.onap.kafka;

import io.regolith.builtin.Limits;
import io.regolith.catalog.Content;
import io.regolith.catalog.PolicyId;
import io.regolith.catalog.Snapshot;
import io.regolith.door.onap.deploy.Deployed;
import io.regolith.http.Members;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Where the PDP stands with its PAP. It is stored in the catalog, so it outlasts restarts and is in every snapshot.
 *
 * @param subgroup null until the PAP has assigned one
 * @param state null until a PAP has spoken
 */
record Membership(
        String name, @Nullable String subgroup, @Nullable State state, Duration heartbeat) {
    static final PolicyId POLICY = new PolicyId(Deployed.REPOSITORY, "opa", "membership", "1");

    private static final String FILE = "membership.json";
    private static final Duration USUAL_HEARTBEAT = Duration.ofMinutes(1);

    /** The states that a PAP can ask for. */
    enum State {
        PASSIVE,
        SAFE,
        TEST,
        ACTIVE,
        TERMINATED
    }

    static Membership unassigned() {
        return new Membership("opa-" + UUID.randomUUID(), null, null, USUAL_HEARTBEAT);
    }

    static Membership parse(Content file) throws JsonException {
        Members stored = Members.of(new JsonReader(Limits.MAX_DEPTH).read(file.bytes()), FILE);
        return new Membership(
                stored.requiredString("name"),
                stored.string("subgroup").orElse(null),
                stored.string("state").map(State::valueOf).orElse(null),
                Duration.parse(stored.requiredString("heartbeat")));
    }

    static Optional<Content> fileIn(Snapshot snapshot) {
        return snapshot.find(POLICY).flatMap(policy -> policy.files().find(FILE));
    }

    Map<String, Content> toFiles() {
        RegoObject stored = RegoObject.builder()
                .put("name", name)
                .put("subgroup", subgroupAsJson())
                .put("state", state == null ? RegoNull.NULL : RegoString.of(state.name()))
                .put("heartbeat", heartbeat.toString())
                .build();
        return Map.of(FILE, Content.of(JsonWriter.PLAIN.toBytes(stored)));
    }

    RegoValue subgroupAsJson() {
        return subgroup == null ? RegoNull.NULL : RegoString.of(subgroup);
    }

    State reportedState() {
        return Objects.requireNonNullElse(state, State.PASSIVE);
    }

    Membership assignedTo(@Nullable String newSubgroup, Duration newHeartbeat) {
        return new Membership(name, newSubgroup, reportedState(), newHeartbeat);
    }

    Membership in(State newState) {
        return new Membership(name, subgroup, newState, heartbeat);
    }
}
