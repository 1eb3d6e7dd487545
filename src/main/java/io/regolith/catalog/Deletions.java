package io.regolith.catalog;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Marks the policies that left their source, and those that came back. Nothing is removed: a retired policy keeps its
 * lock and its revisions.
 */
@Singleton
public final class Deletions {
    private final Catalog catalog;
    private final AuditTrail audit;

    Deletions(Catalog catalog, AuditTrail audit) {
        this.catalog = catalog;
        this.audit = audit;
    }

    /**
     * All that a source holds now.
     *
     * @param sound those of the present policies whose files are fit to serve. Only they return from retirement, since
     *     the revision from before is one that somebody deleted
     */
    public record Inventory(
            String repository, String owner, Set<PolicyId> present, Set<PolicyId> sound, boolean retireAbsent) {}

    /**
     * Brings the marks up to date. With nothing to change, this is one query.
     *
     * @return the retired policies that are served again
     */
    public Set<PolicyId> reconcile(Inventory inventory) {
        if (Transactions.call(() -> outdated(inventory).isEmpty())) {
            return Set.of();
        }
        return catalog.write(change -> {
            Set<PolicyId> returned = new HashSet<>();
            for (PolicyRow policy : outdated(inventory)) {
                boolean wasRetired = policy.retired;
                mark(policy, inventory);
                if (policy.retired != wasRetired) {
                    policy.touch(change);
                    var action = policy.retired ? AuditEvent.Action.RETIRE : AuditEvent.Action.RESTORE;
                    audit.record(AuditEvent.of(new Actor(inventory.owner()), action, policy.policyId()));
                }
                if (wasRetired && !policy.retired) {
                    returned.add(policy.policyId());
                }
            }
            return returned;
        });
    }

    /** Sorted by name, and without the policies that were never served. */
    public List<Deletion> inRepository(String repository) {
        return Transactions.call(() -> PolicyRow.deletedFrom(repository).stream()
                .flatMap(policy -> describe(policy).stream())
                .sorted(Comparator.comparing(Deletion::policy))
                .toList());
    }

    public Optional<Deletion> of(PolicyId id) {
        return Transactions.call(() -> PolicyRow.named(id).flatMap(Deletions::describe));
    }

    private static List<PolicyRow> outdated(Inventory inventory) {
        return PolicyRow.inRepository(inventory.repository()).stream()
                .filter(policy -> policy.owner.equals(inventory.owner()) && isOutdated(policy, inventory))
                .toList();
    }

    private static boolean isOutdated(PolicyRow policy, Inventory inventory) {
        if (!inventory.present().contains(policy.policyId())) {
            return policy.deletedAt == null || (inventory.retireAbsent() && !policy.retired);
        }
        return policy.deletedAt != null || (policy.retired && inventory.sound().contains(policy.policyId()));
    }

    private static void mark(PolicyRow policy, Inventory inventory) {
        if (inventory.present().contains(policy.policyId())) {
            policy.deletedAt = null;
            policy.retired &= !inventory.sound().contains(policy.policyId());
        } else {
            policy.deletedAt = policy.deletedAt == null ? Instant.now() : policy.deletedAt;
            policy.retired |= inventory.retireAbsent();
        }
    }

    private static Optional<Deletion> describe(PolicyRow policy) {
        return Optional.ofNullable(policy.deletedAt).map(time -> new Deletion(policy.policyId(), time, policy.retired));
    }
}
