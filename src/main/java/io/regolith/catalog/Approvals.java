package io.regolith.catalog;

import io.regolith.catalog.AuditEvent.Action;
import jakarta.inject.Singleton;
import java.util.Optional;

/** What operators decide about stored revisions. Each call returns after this replica serves its result. */
@Singleton
public final class Approvals {
    private final Catalog catalog;
    private final Revisions revisions;
    private final AuditTrail audit;

    Approvals(Catalog catalog, Revisions revisions, AuditTrail audit) {
        this.catalog = catalog;
        this.revisions = revisions;
        this.audit = audit;
    }

    /** What a request came to. */
    public sealed interface Result {}

    /** Also if the revision was in that state already. */
    public record Done() implements Result {}

    public record NoSuchRevision() implements Result {}

    public record Refused(String reason) implements Result {}

    /**
     * Approves a revision, or rolls back to one that has been active. What the source offered last is left as it is, so
     * only new files from there replace the revision.
     */
    public Result activate(PolicyId id, RevisionId revision, Actor actor) {
        // Loaded ahead, since a revision that this version cannot run would fail every decision.
        Optional<Revisions.Stored> stored = revisions.load(id, revision);
        if (stored.isPresent() && stored.get().body() instanceof ServedPolicy.Unusable(String reason)) {
            return new Refused(reason);
        }
        return decide(id, revision, (policy, row, change) -> {
            if (!row.diagnostics.isEmpty()) {
                return new Refused(Revisions.FAULTY);
            }
            if (!policy.serves(revision)) {
                audit.record(AuditEvent.of(
                                actor, row.wasActive && row.holdReason == null ? Action.ROLLBACK : Action.APPROVE, id)
                        .with("revision", revision.hash())
                        .with("replaced", policy.active == null ? null : policy.active.hash));
                completeDelivery(policy, row, actor, change);
                policy.activate(row, change);
            }
            if (policy.awaitsReturn()) {
                policy.retired = false;
                policy.touch(change);
                audit.record(AuditEvent.of(actor, Action.RESTORE, id));
            }
            return new Done();
        });
    }

    /** Turns a held revision down. */
    public Result reject(PolicyId id, RevisionId revision, Actor actor) {
        return decide(id, revision, (policy, row, change) -> switch (row.state) {
            case HELD -> {
                policy.endHold(Revision.State.REJECTED, change);
                audit.record(AuditEvent.of(actor, Action.REJECT, id).with("revision", revision.hash()));
                yield new Done();
            }
            case REJECTED -> new Done();
            case ACTIVE, SUPERSEDED -> new Refused("only a held revision can be rejected");
        });
    }

    /**
     * Does to the owner and the lock what the revision's delivery would have done. The owner always follows the
     * revision, or Rego from a bundle could run with the rights of a Git repository.
     */
    private void completeDelivery(PolicyRow policy, RevisionRow revision, Actor actor, long change) {
        if (revision.heldLock != null && revision.heldLock.appliedTo(policy.locked) != policy.locked) {
            policy.locked = !policy.locked;
            audit.record(AuditEvent.of(actor, Action.ofLock(policy.locked), policy.policyId())
                    .with("revision", revision.hash));
        }
        boolean changesOwner = !revision.source.equals(policy.owner);
        if (changesOwner) {
            policy.passTo(revision.source, change);
            policy.offered = RevisionRow.newestFirst(policy).stream()
                    .filter(row -> row.source.equals(revision.source))
                    .findFirst()
                    .orElseThrow();
        }
        if (changesOwner || revision.state == Revision.State.HELD) {
            policy.endHold(Revision.State.SUPERSEDED, change);
        }
    }

    private Result decide(PolicyId id, RevisionId revision, Ruling ruling) {
        return catalog.write(change -> PolicyRow.named(id)
                .flatMap(policy -> RevisionRow.named(policy, revision).map(row -> ruling.apply(policy, row, change)))
                .orElseGet(NoSuchRevision::new));
    }

    private interface Ruling {
        Result apply(PolicyRow policy, RevisionRow revision, long change);
    }
}
