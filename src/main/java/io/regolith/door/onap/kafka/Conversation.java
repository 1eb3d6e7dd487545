package io.regolith.door.onap.kafka;

import io.regolith.builtin.Limits;
import io.regolith.catalog.Actor;
import io.regolith.catalog.LiveSnapshot;
import io.regolith.catalog.LogText;
import io.regolith.door.onap.deploy.Deployed;
import io.regolith.door.onap.deploy.Deployments;
import io.regolith.door.onap.deploy.Plan;
import io.regolith.door.onap.tosca.PolicyRef;
import io.regolith.door.onap.tosca.ToscaPolicy;
import io.regolith.http.Members;
import io.regolith.http.Problem;
import io.regolith.settings.Build;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** The PDP's side of the protocol: what it does about each message of the PAP, and what it says of itself. */
@Singleton
final class Conversation {
    private static final Logger LOG = Logger.getLogger(Conversation.class);
    private static final Actor PAP = new Actor("onap:pap");
    private static final JsonReader JSON = new JsonReader(Limits.DEFAULT.depth());
    private static final Duration REGISTRATION_PAUSE = Duration.ofSeconds(5);
    private static final long MIN_HEARTBEAT_MILLIS = 100;
    private static final long MAX_HEARTBEAT_MILLIS = Duration.ofDays(1).toMillis();

    private final Pdp pdp;
    private final Deployments deployments;
    private final LiveSnapshot snapshot;

    Conversation(Pdp pdp, Deployments deployments, LiveSnapshot snapshot) {
        this.pdp = pdp;
        this.deployments = deployments;
        this.snapshot = snapshot;
    }

    /** Goes on as the PDP that spoke last, whichever replica that was. One that was terminated applies anew. */
    void begin() {
        pdp.change(
                PAP,
                last -> last.state() == Membership.State.TERMINATED
                        ? last.in(Membership.State.PASSIVE).assignedTo(null, last.heartbeat())
                        : last);
    }

    /** Without a subgroup, this is the registration. */
    RegoObject heartbeat() {
        return status(RegoNull.NULL);
    }

    Duration pauseBetweenHeartbeats() {
        Membership self = self();
        return self.subgroup() == null ? REGISTRATION_PAUSE : self.heartbeat();
    }

    /**
     * Obeys a message and returns the answer, unless it is malformed or for someone else. A fault of the database or of
     * {@code opa} is thrown: the PAP asks again if it hears nothing, but undeploys everywhere what it hears has failed.
     */
    Optional<RegoObject> answer(byte[] received) {
        try {
            Members message = Members.of(JSON.read(received), "the message");
            return switch (message.string("messageName").orElse("")) {
                case "PDP_UPDATE" -> obey(message, this::update);
                case "PDP_STATE_CHANGE" -> obey(message, this::changeState);
                default -> Optional.empty();
            };
        } catch (JsonException | Problem malformed) {
            LOG.warnf("ONAP: a message on the PAP's topic is ignored: %s", LogText.of(malformed.getMessage()));
            return Optional.empty();
        }
    }

    /** The action returns what went wrong. */
    private Optional<RegoObject> obey(Members message, Function<Members, List<String>> action) {
        if (!isForThisPdp(message)) {
            return Optional.empty();
        }
        String requestId = message.requiredString("requestId");
        List<String> failures = action.apply(message);
        return Optional.of(status(RegoObject.builder()
                .put("responseTo", requestId)
                .put("responseStatus", failures.isEmpty() ? "SUCCESS" : "FAIL")
                .put("responseMessage", failures.isEmpty() ? "done" : String.join("; ", failures))
                .build()));
    }

    private boolean isForThisPdp(Members message) {
        Membership self = self();
        if (addressee(message).isPresent()) {
            return addressee(message).equals(Optional.of(self.name()));
        }
        return self.subgroup() != null
                && message.string("pdpGroup").equals(Optional.of(pdp.group()))
                && subgroup(message).stream().allMatch(subgroup -> subgroup.equals(self.subgroup()));
    }

    private List<String> update(Members message) {
        List<String> failures = new ArrayList<>();
        List<ToscaPolicy> arriving = readEach(message, "policiesToBeDeployed", ToscaPolicy::of, failures);
        Set<PolicyRef> leaving =
                new LinkedHashSet<>(readEach(message, "policiesToBeUndeployed", PolicyRef::of, failures));
        // Deployments come first, so that a new version replaces the old in one step even if another policy fails.
        List<Consumer<Plan>> steps = new ArrayList<>();
        for (ToscaPolicy policy : arriving) {
            leaving.remove(policy.ref());
            steps.add(plan -> plan.deploy(policy));
        }
        leaving.forEach(policy -> steps.add(plan -> plan.undeploy(policy)));

        // Only a message for this PDP alone can move it, or take it out of its subgroup.
        pdp.change(
                PAP,
                self -> self.assignedTo(
                        addressee(message).isPresent() ? subgroup(message).orElse(null) : self.subgroup(),
                        heartbeatInterval(message).orElse(self.heartbeat())));
        failures.addAll(deployments.changeEach(PAP, steps));
        return failures;
    }

    private List<String> changeState(Members message) {
        String wanted = message.requiredString("state");
        Optional<Membership.State> state = Stream.of(Membership.State.values())
                .filter(known -> known.name().equals(wanted))
                .findFirst();
        if (state.isEmpty()) {
            return List.of("there is no state " + LogText.of(wanted));
        }
        pdp.change(PAP, self -> self.in(state.get()));
        LOG.infof("ONAP: the PAP has made this PDP %s", state.get());
        return List.of();
    }

    /** The PAP judges by {@code policies}, so that lists all that is deployed. */
    private RegoObject status(RegoValue response) {
        snapshot.refresh();
        Membership self = self();
        List<RegoObject> policies = Deployed.in(snapshot.current()).policies().stream()
                .map(PolicyRef::toJson)
                .toList();
        return RegoObject.builder()
                .put("messageName", "PDP_STATUS")
                .put("requestId", UUID.randomUUID().toString())
                .put("timestampMs", System.currentTimeMillis())
                .put("name", self.name())
                .put("pdpGroup", pdp.group())
                .put("pdpSubgroup", self.subgroupAsJson())
                .put("pdpType", Pdp.TYPE)
                .put("state", self.reportedState().name())
                .put("healthy", "HEALTHY")
                .put("description", "Regolith " + Build.VERSION)
                .put("policies", RegoArray.copyOf(policies))
                .put("deploymentInstanceInfo", "")
                .put("response", response)
                .build();
    }

    private Membership self() {
        return pdp.membership().orElseThrow();
    }

    /** An item that is malformed fails alone. */
    private static <T> List<T> readEach(
            Members message, String list, Function<Members, T> reader, List<String> failures) {
        List<T> items = new ArrayList<>();
        for (RegoValue item : message.list(list)) {
            try {
                items.add(reader.apply(Members.of(item, "an item of " + list)));
            } catch (Problem malformed) {
                failures.add(LogText.of(malformed.detail()));
            }
        }
        return items;
    }

    private static Optional<String> addressee(Members message) {
        return message.string("name").filter(name -> !name.isEmpty());
    }

    private static Optional<String> subgroup(Members message) {
        return message.string("pdpSubgroup").filter(name -> !name.isEmpty());
    }

    private static Optional<Duration> heartbeatInterval(Members message) {
        long millis = message.json().get("pdpHeartbeatIntervalMs") instanceof RegoNumber number
                ? number.asInteger().orElse(0)
                : 0;
        return millis > 0
                ? Optional.of(Duration.ofMillis(Math.clamp(millis, MIN_HEARTBEAT_MILLIS, MAX_HEARTBEAT_MILLIS)))
                : Optional.empty();
    }
}
