package io.regolith.catalog;

import static java.util.stream.Collectors.toMap;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongFunction;

/**
 * The policies in the database. Every method blocks, and throws {@link CatalogUnavailableException} if the database fails. A
 * write is one transaction, and returns after this replica's {@link LiveSnapshot} shows it.
 */
@Singleton
public final class Catalog {
    private final ChangeCounter counter;
    private final LiveSnapshot snapshot;
    private final Toolchain toolchain;

    Catalog(ChangeCounter counter, LiveSnapshot snapshot, Toolchain toolchain) {
        this.counter = counter;
        this.snapshot = snapshot;
        this.toolchain = toolchain;
    }

    /** What a request to lock or unlock came to. */
    public enum LockResult {
        CHANGED,
        ALREADY_SO,
        NO_SUCH_POLICY
    }

    /** Every policy of a repository, whether or not it has an active revision. */
    public Map<PolicyId, Standing> standings(String repository) {
        return Transactions.call(() ->
                PolicyRow.inRepository(repository).stream().collect(toMap(PolicyRow::policyId, PolicyRow::standing)));
    }

    /** Newest first; empty if there is no such policy. */
    public List<Revision> revisions(PolicyId id) {
        return Transactions.call(() -> PolicyRow.named(id).stream()
                .flatMap(policy -> RevisionRow.newestFirst(policy).stream().map(row -> row.describe(policy.owner)))
                .toList());
    }

    /**
     * Stores candidates for policies of one repository, and activates the accepted ones together.
     *
     * @return the policies whose active revision changed
     */
    public Set<PolicyId> publish(String repository, Origin origin, Terms terms, List<Candidate> candidates) {
        if (candidates.isEmpty()) {
            // Another replica may just have published the same files, and the caller expects to see them served.
            snapshot.refresh();
            return Set.of();
        }
        return write(change ->
                new Publication(repository, origin, terms, toolchain.fingerprint(), change).store(candidates));
    }

    public LockResult setLocked(PolicyId id, boolean locked) {
        return write(change -> {
            Optional<PolicyRow> served = PolicyRow.named(id).filter(policy -> policy.active != null);
            if (served.isEmpty()) {
                return LockResult.NO_SUCH_POLICY;
            }
            PolicyRow policy = served.get();
            if (policy.locked == locked) {
                return LockResult.ALREADY_SO;
            }
            policy.locked = locked;
            policy.touch(change);
            return LockResult.CHANGED;
        });
    }

    /** The one way to change what is served. The work is given the change's number, and runs alone among writers. */
    private <T> T write(LongFunction<T> work) {
        T result = Transactions.call(() -> work.apply(counter.raise()));
        snapshot.refresh();
        return result;
    }
}
