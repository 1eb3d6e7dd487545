package io.regolith.catalog;

import static java.util.stream.Collectors.toMap;

import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The policies in the database. Every method blocks, and throws {@link CatalogUnavailableException} if the database fails. A
 * write is one transaction, and returns after this replica's {@link LiveSnapshot} shows it.
 */
@Singleton
public final class Catalog {
    private final ChangeCounter counter;
    private final LiveSnapshot snapshot;
    private final Toolchain toolchain;
    private final LiveDataStore liveData;
    private final Announcer announcer;
    private final Reports reports;
    private final AuditTrail audit;
    private final Event<NewHold> holds;

    Catalog(
            ChangeCounter counter,
            LiveSnapshot snapshot,
            Toolchain toolchain,
            LiveDataStore liveData,
            Announcer announcer,
            Reports reports,
            AuditTrail audit,
            Event<NewHold> holds) {
        this.counter = counter;
        this.snapshot = snapshot;
        this.toolchain = toolchain;
        this.liveData = liveData;
        this.announcer = announcer;
        this.reports = reports;
        this.audit = audit;
        this.holds = holds;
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
                .flatMap(policy -> RevisionRow.newestFirst(policy).stream().map(RevisionRow::describe))
                .toList());
    }

    /**
     * Stores candidates for policies of one repository, and activates together the accepted ones that need no approval.
     *
     * @param sequel is told what became of each accepted candidate. What it writes commits together with them
     */
    public <T> T publish(
            String repository,
            Origin origin,
            Terms terms,
            Actor actor,
            List<Candidate> candidates,
            Function<Map<PolicyId, Published>, T> sequel) {
        if (candidates.isEmpty()) {
            // Another replica may just have published the same files, and the caller expects to see them served.
            snapshot.refresh();
            return sequel.apply(Map.of());
        }
        return write(change ->
                sequel.apply(new Publication(repository, origin, terms, actor, toolchain.fingerprint(), change)
                        .store(candidates, reports, audit, holds::fire)));
    }

    /** The reason is for the audit trail, where the actor did not ask for the change in so many words. */
    public LockResult setLocked(PolicyId id, boolean locked, Actor actor, @Nullable String reason) {
        return write(change -> {
            Optional<PolicyRow> served = PolicyRow.named(id).filter(PolicyRow::isServed);
            if (served.isEmpty()) {
                return LockResult.NO_SUCH_POLICY;
            }
            PolicyRow policy = served.get();
            if (policy.locked == locked) {
                return LockResult.ALREADY_SO;
            }
            policy.locked = locked;
            if (policy.held != null) {
                policy.held.forgoUnlocking();
            }
            policy.touch(change);
            audit.record(
                    AuditEvent.of(actor, AuditEvent.Action.ofLock(locked), id).with("reason", reason));
            return LockResult.CHANGED;
        });
    }

    /**
     * Makes a download the policy's live data, unless the policy has gone on to another revision.
     *
     * @param json has passed {@link Toolchain#withData} for this revision
     */
    public void storeDownload(ServedPolicy policy, DataConfig.Download download, Content json) {
        reload(policy, row -> {
            if (!json.digest().equals(row.dataDigest)) {
                liveData.replace(row, download.origin(), json);
            }
        });
    }

    /** Gives every replica the reason why a policy that waits for its first download is still waiting. */
    public void explainMissingData(ServedPolicy policy, String problem) {
        reload(policy, row -> row.dataProblem = problem);
    }

    /** Leaves the time of the last update alone, which XFSC's clients know as that of the revision or the lock. */
    private void reload(ServedPolicy policy, Consumer<PolicyRow> edit) {
        write(change -> {
            PolicyRow.named(policy.id())
                    .filter(row -> row.serves(policy.revision()))
                    .ifPresent(row -> {
                        edit.accept(row);
                        row.change = change;
                    });
            return true;
        });
    }

    /** The one way to change what is served. The work is given the change's number, and runs alone among writers. */
    <T> T write(LongFunction<T> work) {
        T result = Transactions.call(() -> {
            long change = counter.raise();
            T outcome = work.apply(change);
            announcer.conclude(change);
            return outcome;
        });
        // A write within another is not committed yet, and the outer one refreshes.
        if (!Transactions.isActive()) {
            snapshot.refresh();
        }
        return result;
    }
}
