package io.regolith.catalog;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Every served policy at one value of the catalog's change counter. Immutable, so a request sees one state. */
public final class Snapshot {
    static final Snapshot NOT_LOADED = new Snapshot(-1, Map.of());

    private final long change;
    private final Map<PolicyId, ServedPolicy> policies;

    private Snapshot(long change, Map<PolicyId, ServedPolicy> policies) {
        this.change = change;
        this.policies = policies;
    }

    /** False from the start of the process until the catalog has been read once. */
    public boolean isLoaded() {
        return change >= 0;
    }

    /** The value of the change counter that this snapshot shows. */
    public long change() {
        return change;
    }

    public Optional<ServedPolicy> find(PolicyId id) {
        return Optional.ofNullable(policies.get(id));
    }

    /** In no order. */
    public List<ServedPolicy> policies() {
        return List.copyOf(policies.values());
    }

    /** Drops the policies that changed, and adds those of them that are still served. */
    Snapshot advance(long newChange, Collection<PolicyId> changed, Collection<ServedPolicy> served) {
        Map<PolicyId, ServedPolicy> next = new HashMap<>(policies);
        changed.forEach(next::remove);
        served.forEach(policy -> next.put(policy.id(), policy));
        return new Snapshot(newChange, next);
    }
}
