package io.regolith.door.jitsudo;

import io.regolith.catalog.Actor;
import io.regolith.catalog.LiveSnapshot;
import io.regolith.compile.CompileException;
import io.regolith.http.KeptList;
import io.regolith.http.Problem;
import io.regolith.release.Keeper;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;

/** The stored policies. Reading takes the snapshot, and a write blocks until it is live. */
@Singleton
final class Policies {
    /** By name. */
    static final KeptList<Policy> KEPT = new KeptList<>(JitsudoDoor.POLICY, Policy::read);

    /** Every write compiles them all. */
    private static final int MAX_POLICIES = 1000;

    private final LiveSnapshot snapshot;
    private final Keeper keeper;

    Policies(LiveSnapshot snapshot, Keeper keeper) {
        this.snapshot = snapshot;
        this.keeper = keeper;
    }

    List<Policy> all() {
        return KEPT.in(snapshot.current());
    }

    Policy get(String id) {
        return find(all(), id);
    }

    /** Catches up with other replicas' writes, and counts the enabled policies. */
    long reload() {
        snapshot.refresh();
        return all().stream().filter(Policy::enabled).count();
    }

    /** Replaces the policy of that name, whichever type it has. */
    Policy apply(Policy sent, Actor actor) {
        return edit(actor, policies -> {
            Optional<Policy> earlier = policies.stream()
                    .filter(other -> other.name().equals(sent.name()))
                    .findFirst();
            earlier.ifPresent(policies::remove);
            if (policies.size() >= MAX_POLICIES) {
                throw new Problem(400, "too_many_policies", "there can be at most " + MAX_POLICIES + " policies");
            }
            policies.add(earlier.map(sent::replacing).orElse(sent));
            return policies.getLast();
        });
    }

    void delete(String id, Actor actor) {
        edit(actor, policies -> policies.remove(find(policies, id)));
    }

    private <T> T edit(Actor actor, Function<List<Policy>, T> change) {
        var modules = new AtomicReference<Modules>();
        try {
            return keeper.edit(JitsudoDoor.POLICY.repository(), actor, draft -> {
                List<Policy> policies = new ArrayList<>(KEPT.in(draft.before()));
                T result = change.apply(policies);
                policies.sort(Comparator.comparing(Policy::name));
                var made = new Modules(policies);
                modules.set(made);
                KEPT.put(draft, policies.stream().map(Policy::metadata).toList(), made.files());
                return result;
            });
        } catch (CompileException faults) {
            String cause = Objects.requireNonNull(modules.get()).describe(faults);
            throw new Problem(400, "invalid_rego", "policy compile: policy: compile: " + cause);
        }
    }

    private static Policy find(List<Policy> policies, String id) {
        return policies.stream()
                .filter(policy -> policy.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new Problem(404, "not_found", "store: not found"));
    }
}
