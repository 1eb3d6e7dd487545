package io.regolith.catalog;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Gatherers;

/** Writes one release's candidates inside a transaction, with a few statements however many there are. */
final class Publication {
    /** Well below the 65,535 parameters that one PostgreSQL statement can take. */
    private static final int HASHES_PER_QUERY = 10_000;

    private final String repository;
    private final Origin origin;
    private final Terms terms;
    private final String toolchain;
    private final long change;

    private final Map<PolicyId, PolicyRow> policies = new HashMap<>();
    private final Map<RevisionKey, RevisionRow> knownRevisions = new HashMap<>();

    Publication(String repository, Origin origin, Terms terms, String toolchain, long change) {
        this.repository = repository;
        this.origin = origin;
        this.terms = terms;
        this.toolchain = toolchain;
        this.change = change;
    }

    /** Returns the policies whose active revision changed. */
    Set<PolicyId> store(List<Candidate> candidates) {
        loadRows(candidates);
        // All policies first, so that Hibernate can send the inserts of each table as batches.
        candidates.forEach(
                candidate -> policies.computeIfAbsent(candidate.policy(), id -> PolicyRow.create(id, origin.source())));
        Set<PolicyId> activated = new HashSet<>();
        for (Candidate candidate : candidates) {
            if (offer(Objects.requireNonNull(policies.get(candidate.policy())), candidate)) {
                activated.add(candidate.policy());
            }
        }
        return activated;
    }

    private void loadRows(List<Candidate> candidates) {
        PolicyRow.inRepository(repository).forEach(policy -> policies.put(policy.policyId(), policy));
        candidates.stream()
                .map(candidate -> candidate.files().revision().hash())
                .gather(Gatherers.windowFixed(HASHES_PER_QUERY))
                .flatMap(hashes -> RevisionRow.withHashes(repository, hashes).stream())
                .forEach(row -> knownRevisions.put(new RevisionKey(row.policyId, row.revisionId()), row));
    }

    private boolean offer(PolicyRow policy, Candidate candidate) {
        if (!policy.owner.equals(origin.source())) {
            if (!terms.takesOver()) {
                throw new IllegalStateException(candidate.policy() + " was taken by " + policy.owner + " meanwhile");
            }
            if (candidate instanceof Candidate.Rejected) {
                return false;
            }
            policy.owner = origin.source();
            policy.clearDeletion();
            policy.touch(change);
        }
        if (!(candidate instanceof Candidate.Rejected) && terms.lock().appliedTo(policy.locked) != policy.locked) {
            policy.locked = !policy.locked;
            policy.touch(change);
        }
        RevisionId id = candidate.files().revision();
        if (policy.serves(id)) {
            policy.offered = policy.active;
            return false;
        }
        RevisionRow known = knownRevisions.get(new RevisionKey(policy.id, id));
        RevisionRow revision = known != null ? known : RevisionRow.of(policy, candidate.files());
        revision.receive(candidate, origin, toolchain);
        revision.persist();
        policy.offered = revision;
        if (candidate instanceof Candidate.Accepted) {
            policy.activate(revision, change);
            return true;
        }
        return false;
    }

    private record RevisionKey(long policy, RevisionId revision) {}
}
