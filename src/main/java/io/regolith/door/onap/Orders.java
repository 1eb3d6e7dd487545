package io.regolith.door.onap;

import io.regolith.door.onap.deploy.Plan;
import io.regolith.door.onap.kafka.Pdp;
import io.regolith.door.onap.tosca.PolicyRef;
import io.regolith.door.onap.tosca.StoredPolicies;
import io.regolith.door.onap.tosca.ToscaPolicy;
import io.regolith.http.Members;
import io.regolith.http.Problem;
import io.regolith.value.RegoNumber;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns PAP's requests into plans. A request that cannot be planned is a {@link Problem}. */
@Singleton
final class Orders {
    private static final Pattern WANTED_VERSION = Pattern.compile("\\d+(\\.\\d+\\.\\d+)?");

    /** Each policy costs a query, while other changes wait. */
    private static final int MAX_ITEMS = 2000;

    private final StoredPolicies stored;
    private final Pdp pdp;

    Orders(StoredPolicies stored, Pdp pdp) {
        this.stored = stored;
        this.pdp = pdp;
    }

    /** A policy as a request names it. The version can be a major one, or null for the latest. */
    private record Wanted(String name, @Nullable String version) {
        Wanted {
            if (version != null && !WANTED_VERSION.matcher(version).matches()) {
                throw Problem.invalid(
                        "the version of %s must be one number or three, such as 1 or 1.0.0".formatted(name));
            }
        }

        static Wanted of(Members policy, String nameMember, String versionMember) {
            String version = policy.json().get(versionMember) instanceof RegoNumber major
                    ? major.text()
                    : policy.string(versionMember).orElse(null);
            return new Wanted(policy.requiredString(nameMember), version);
        }

        @Override
        public String toString() {
            return name + " " + version;
        }
    }

    void deploy(Members request, Plan plan) {
        requireFew(request.list("policies").size());
        for (Members policy : nonEmpty(request, "policies")) {
            Wanted wanted = Wanted.of(policy, "policy-id", "policy-version");
            add(find(wanted).orElseThrow(() -> notStored(wanted)), plan);
        }
    }

    void undeploy(String name, @Nullable String version, Plan plan) {
        var wanted = new Wanted(name, version);
        plan.undeploy(held(wanted, plan)
                .orElseThrow(() -> find(wanted).isPresent()
                        ? Problem.invalid("policy does not appear in any PDP group: " + wanted)
                        : notStored(wanted)));
    }

    void batch(Members request, Plan plan) {
        List<Members> actions = new ArrayList<>();
        for (Members group : nonEmpty(request, "groups")) {
            requireKnown("group", group.requiredString("name"), pdp.group());
            actions.addAll(nonEmpty(group, "deploymentSubgroups"));
        }
        requireFew(actions.stream()
                .mapToInt(action -> Math.max(1, action.list("policies").size()))
                .sum());
        for (Members subgroup : actions) {
            requireKnown("subgroup", subgroup.requiredString("pdpType"), Pdp.TYPE);
            act(subgroup, plan);
        }
    }

    private void act(Members subgroup, Plan plan) {
        // A mistyped list must not pass for an empty one, which PATCH would take as an order to undeploy all.
        if (subgroup.value("policies").isEmpty()) {
            throw subgroup.lacks("policies");
        }
        List<Wanted> policies = subgroup.objects("policies").stream()
                .map(policy -> Wanted.of(policy, "name", "version"))
                .toList();
        switch (subgroup.requiredString("action")) {
            case "POST" -> policies.forEach(wanted -> add(known(wanted), plan));
            case "DELETE" -> policies.forEach(wanted -> held(wanted, plan).ifPresent(plan::undeploy));
            case "PATCH" -> replace(policies.stream().map(this::known).toList(), plan);
            default -> throw Problem.invalid("action must be POST, DELETE or PATCH");
        }
    }

    private static void replace(List<ToscaPolicy> policies, Plan plan) {
        Set<PolicyRef> staying = policies.stream().map(ToscaPolicy::ref).collect(Collectors.toSet());
        plan.allHeld().stream().filter(held -> !staying.contains(held)).forEach(plan::undeploy);
        policies.forEach(policy -> add(policy, plan));
    }

    private static void add(ToscaPolicy policy, Plan plan) {
        PolicyRef ref = policy.ref();
        plan.held(ref.name()).filter(held -> !held.equals(ref)).ifPresent(held -> {
            throw Problem.invalid(
                    "cannot deploy %s: different version already deployed: %s".formatted(ref, held.version()));
        });
        plan.deploy(policy);
    }

    private Optional<ToscaPolicy> find(Wanted wanted) {
        return stored.latest(wanted.name(), wanted.version());
    }

    private ToscaPolicy known(Wanted wanted) {
        return find(wanted).orElseThrow(() -> Problem.invalid("unknown policy: " + wanted));
    }

    private static Optional<PolicyRef> held(Wanted wanted, Plan plan) {
        return plan.held(wanted.name()).filter(held -> held.hasVersion(wanted.version()));
    }

    private static List<Members> nonEmpty(Members request, String list) {
        List<Members> items = request.objects(list);
        if (items.isEmpty()) {
            throw request.lacks(list);
        }
        return items;
    }

    private static void requireFew(int items) {
        if (items > MAX_ITEMS) {
            throw Problem.invalid("a request can name at most %d policies".formatted(MAX_ITEMS));
        }
    }

    private static void requireKnown(String kind, String name, String only) {
        if (!name.equals(only)) {
            throw Problem.invalid("unknown %s %s; there is only %s".formatted(kind, name, only));
        }
    }

    private static Problem notStored(Wanted wanted) {
        return new Problem(404, "not_found", "cannot find policy: " + wanted);
    }
}
