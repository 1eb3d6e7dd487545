package io.regolith.catalog;

import io.regolith.catalog.AuditEvent.Action;
import io.regolith.value.RegoObject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Gatherers;
import org.jspecify.annotations.Nullable;

/** Writes one release's candidates inside a transaction, with a few statements however many there are. */
final class Publication {
    /** Well below the 65,535 parameters that one PostgreSQL statement can take. */
    private static final int HASHES_PER_QUERY = 10_000;

    private final String repository;
    private final Origin origin;
    private final Terms terms;
    private final Actor actor;
    private final String toolchain;
    private final long change;

    private final Map<PolicyId, PolicyRow> policies = new HashMap<>();
    private final Map<RevisionKey, RevisionRow> knownRevisions = new HashMap<>();
    private final Map<Long, RegoObject> reports = new HashMap<>();
    private final List<AuditEvent> events = new ArrayList<>();
    private final List<NewHold> newHolds = new ArrayList<>();

    Publication(String repository, Origin origin, Terms terms, Actor actor, String toolchain, long change) {
        this.repository = repository;
        this.origin = origin;
        this.terms = terms;
        this.actor = actor;
        this.toolchain = toolchain;
        this.change = change;
    }

    /** Returns what became of each accepted candidate. */
    Map<PolicyId, Published> store(
            List<Candidate> judged, Reports reportStore, AuditTrail audit, Consumer<NewHold> holds) {
        loadRows(judged);
        List<Candidate> candidates = judged.stream().filter(this::leavesATrace).toList();
        // All policies first, so that Hibernate can send the inserts of each table as batches.
        candidates.forEach(
                candidate -> policies.computeIfAbsent(candidate.policy(), id -> PolicyRow.create(id, origin.source())));
        Map<PolicyId, Published> published = new HashMap<>();
        for (Candidate candidate : candidates) {
            PolicyRow policy = Objects.requireNonNull(policies.get(candidate.policy()));
            if (!isOwner(policy) && !terms.takesOver()) {
                throw new IllegalStateException(candidate.policy() + " was taken by " + policy.owner + " meanwhile");
            }
            switch (candidate) {
                case Candidate.Accepted accepted -> published.put(accepted.policy(), accept(policy, accepted));
                case Candidate.Rejected rejected -> reject(policy, rejected);
            }
        }
        reportStore.save(reports);
        audit.record(events);
        newHolds.forEach(holds);
        return published;
    }

    /** A bundle that is refused must not claim a name. */
    private boolean leavesATrace(Candidate candidate) {
        return candidate instanceof Candidate.Accepted
                || !origin.isImport()
                || policies.containsKey(candidate.policy());
    }

    private void loadRows(List<Candidate> candidates) {
        PolicyRow.inRepository(repository).forEach(policy -> policies.put(policy.policyId(), policy));
        candidates.stream()
                .map(candidate -> candidate.files().revision().hash())
                .gather(Gatherers.windowFixed(HASHES_PER_QUERY))
                .flatMap(hashes -> RevisionRow.withHashes(repository, hashes).stream())
                .forEach(row -> knownRevisions.put(new RevisionKey(row.policyId, row.revisionId()), row));
    }

    private Published accept(PolicyRow policy, Candidate.Accepted candidate) {
        policy.endHold(Revision.State.SUPERSEDED, change);
        if (origin.isImport()) {
            note(Action.IMPORT, candidate, null);
        }
        if (policy.serves(candidate.files().revision())) {
            takeOver(policy);
            Objects.requireNonNull(policy.active).source = origin.source();
            policy.offered = policy.active;
            return new Published.AlreadyActive();
        }
        RevisionRow revision = receive(policy, candidate);
        String reason = holdReason(policy, candidate);
        if (reason != null) {
            revision.hold(reason, terms);
            newHolds.add(new NewHold(candidate.policy(), revision.revisionId()));
            policy.hold(revision, change);
            policy.offered = isOwner(policy) ? revision : policy.offered;
            note(Action.HOLD, candidate, reason);
            return new Published.Held(reason);
        }
        takeOver(policy);
        policy.offered = revision;
        policy.activate(revision, change);
        note(Action.ACTIVATE, candidate, null);
        if (terms.lock().appliedTo(policy.locked) != policy.locked) {
            policy.locked = !policy.locked;
            note(Action.ofLock(policy.locked), candidate, null);
        }
        return new Published.Activated();
    }

    private void reject(PolicyRow policy, Candidate.Rejected candidate) {
        if (!isOwner(policy)) {
            return;
        }
        // A commit replaces what its source brought before. A refused bundle replaces nothing.
        if (!origin.isImport() && policy.held != null && policy.held.source.equals(origin.source())) {
            policy.endHold(Revision.State.SUPERSEDED, change);
        }
        if (policy.serves(candidate.files().revision())) {
            policy.offered = policy.active;
        } else {
            policy.offered = receive(policy, candidate);
            note(Action.REJECT, candidate, candidate.diagnostics().getFirst().code());
        }
    }

    /** An approval or a rollback can come between the replay and this transaction, and must not lift a gate. */
    private static @Nullable String holdReason(PolicyRow policy, Candidate.Accepted candidate) {
        RevisionRow active = policy.active;
        if (candidate.holdReason() != null
                || active == null
                || active.revisionId().equals(candidate.comparedWith())) {
            return candidate.holdReason();
        }
        boolean gated = PolicyFiles.RELEASE_NAMES.stream()
                .anyMatch(name -> active.files.containsKey(name)
                        || candidate.files().find(name).isPresent());
        return gated ? "the active revision changed during the replay" : null;
    }

    private RevisionRow receive(PolicyRow policy, Candidate candidate) {
        RevisionRow known =
                knownRevisions.get(new RevisionKey(policy.id, candidate.files().revision()));
        RevisionRow revision = known != null ? known : RevisionRow.of(policy, candidate.files());
        revision.receive(candidate, origin, toolchain);
        revision.persist();
        reports.put(revision.id, candidate.report());
        return revision;
    }

    private boolean isOwner(PolicyRow policy) {
        return policy.owner.equals(origin.source());
    }

    private void takeOver(PolicyRow policy) {
        if (!isOwner(policy)) {
            policy.passTo(origin.source(), change);
        }
    }

    private void note(Action action, Candidate candidate, @Nullable String reason) {
        events.add(AuditEvent.of(actor, action, candidate.policy())
                .with("revision", candidate.files().revision().hash())
                .with("commit", origin.commit())
                .with("author", origin.author())
                .with("reason", reason));
    }

    private record RevisionKey(long policy, RevisionId revision) {}
}
