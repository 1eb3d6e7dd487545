package io.regolith.source;

import static java.util.stream.Collectors.toSet;

import io.quarkus.arc.All;
import io.regolith.builtin.Registry;
import io.regolith.catalog.AdvisoryLocks;
import io.regolith.catalog.Deletion;
import io.regolith.catalog.Deletions;
import io.regolith.catalog.Origin;
import io.regolith.catalog.PolicyId;
import io.regolith.catalog.Toolchain;
import io.regolith.catalog.Transactions;
import io.regolith.compile.Diagnostic;
import io.regolith.outbound.OutboundClient;
import io.regolith.release.Delivery;
import io.regolith.release.Releaser;
import io.regolith.release.Verdict;
import io.regolith.settings.Settings;
import io.regolith.source.SourceSpec.DefinedBy;
import io.regolith.source.SourceSpec.OnDelete;
import io.regolith.source.SourceStatus.Fault;
import io.regolith.source.pull.Puller;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** What one sync does: fetch the tree, release its policies, mark the deleted ones, and record how it went. */
@Singleton
public final class Synchronizer {
    private final Releaser releaser;
    private final Deletions deletions;
    private final AdvisoryLocks locks;
    private final Provider<OutboundClient> outbound;
    private final List<DocumentFolder> documentFolders;
    private final Toolchain toolchain;
    private final Registry functions;
    private final Settings settings;
    private final ApiSourceRules rules;

    Synchronizer(
            Releaser releaser,
            Deletions deletions,
            AdvisoryLocks locks,
            Provider<OutboundClient> outbound,
            Toolchain toolchain,
            Registry functions,
            @All List<DocumentFolder> documentFolders,
            Settings settings) {
        this.documentFolders = documentFolders;
        this.releaser = releaser;
        this.deletions = deletions;
        this.locks = locks;
        this.outbound = outbound;
        this.toolchain = toolchain;
        this.functions = functions;
        this.settings = settings;
        this.rules = new ApiSourceRules(settings);
    }

    /**
     * Syncs for a process that does not follow the source, and so cannot know that no other has its repository.
     *
     * @param mayMove whether to go on if the repository was last synced from another Git URL
     * @throws SourceException if the source cannot be read
     */
    public SyncReport syncOnce(SourceSpec spec, boolean mayMove) {
        try (Session session = open(spec, () -> {})) {
            return session.sync(() -> {
                if (!mayMove) {
                    requireSameUrl(spec);
                }
            });
        }
    }

    public SourceStatus status(String repository) {
        List<Deletion> deleted = deletions.inRepository(repository);
        return Transactions.call(() -> SourceStatusRow.of(repository).map(row -> row.describe(deleted)))
                .orElseGet(() -> new SourceStatus(null, null, null, List.of(), deleted));
    }

    /** Calls {@code onChange} from another thread when the source knows that its files may have changed. */
    Session open(SourceSpec spec, Runnable onChange) {
        return new Session(
                spec,
                switch (spec.address()) {
                    case Address.Folder folder -> new FolderSource(spec.repository(), folder, onChange);
                    case Address.Bundle bundle -> new BundleSource(bundle, Puller.of(bundle.spec(), tools(), onChange));
                    case Address.OpaBundles all -> new BundleSource(all, Puller.of(all.config(), tools(), onChange));
                    case Address.Git git -> {
                        Optional<OutboundClient> guarded =
                                spec.definedBy() == DefinedBy.API ? Optional.of(outbound.get()) : Optional.empty();
                        yield new GitSource(spec.repository(), git, guarded, settings);
                    }
                });
    }

    /** Treats the policies of a removed source as deleted, once any sync of it has ended and if it is still gone. */
    void withdraw(SourceSpec spec, BooleanSupplier isGone) {
        locks.holding(spec.owner(), () -> {
            if (!isGone.getAsBoolean()) {
                return false;
            }
            markDeleted(spec, List.of());
            return Transactions.call(() -> SourceStatusRow.deleteById(spec.repository()));
        });
    }

    private Puller.Tools tools() {
        return new Puller.Tools(outbound.get(), toolchain, functions, settings);
    }

    private Set<PolicyId> markDeleted(SourceSpec spec, List<Verdict> present) {
        return deletions.reconcile(new Deletions.Inventory(
                spec.repository(),
                spec.owner(),
                present.stream().map(Verdict::policy).collect(toSet()),
                present.stream()
                        .filter(verdict ->
                                verdict.kind() == Verdict.Kind.ACTIVATED || verdict.kind() == Verdict.Kind.UNCHANGED)
                        .map(Verdict::policy)
                        .collect(toSet()),
                spec.onDelete() == OnDelete.RETIRE));
    }

    private static void requireSameUrl(SourceSpec spec) {
        Optional<String> last =
                Transactions.call(() -> SourceStatusRow.of(spec.repository()).map(row -> row.gitUrl));
        if (spec.address() instanceof Address.Git git
                && last.isPresent()
                && !git.isSameRepository(Address.Git.parse(last.get()))) {
            throw SourceException.refusal(
                    "the repository %s is synced from %s; give %s another name in a config file, or pass --move"
                            .formatted(spec.repository(), last.get(), git));
        }
    }

    /** The successive syncs of one source, which reuse what did not change. For one thread at a time. */
    final class Session implements AutoCloseable {
        private final SourceSpec spec;
        private final Source source;
        private final TreeReader reader;

        private Session(SourceSpec spec, Source source) {
            this.spec = spec;
            this.source = source;
            this.reader = new TreeReader(
                    spec.repository(),
                    spec.scope(),
                    spec.policy(),
                    settings.get(SourceSettings.MAX_FILE_SIZE),
                    documentFolders);
        }

        /**
         * The lock covers the fetch, so that no replica can publish an older commit over a newer one.
         *
         * @param precondition runs under the lock. If it throws, there was no attempt
         */
        SyncReport sync(Runnable precondition) {
            return locks.holding(spec.owner(), () -> {
                precondition.run();
                try {
                    SyncReport report = release(fetch());
                    Transactions.run(() -> SourceStatusRow.attempted(spec.repository(), report.faults())
                            .succeeded(spec.address(), report.commit()));
                    return report;
                } catch (RuntimeException failure) {
                    recordFailure(failure);
                    throw failure;
                }
            });
        }

        boolean isSyncingElsewhere() {
            return locks.isHeld(spec.owner());
        }

        Optional<Duration> interval() {
            return source.interval();
        }

        /** Removes what the source keeps on disk. */
        void discard() {
            source.discard();
        }

        @Override
        public void close() {
            source.close();
        }

        private Fetched fetch() {
            // Checked each time, since replicas have their own settings and a link can be pointed elsewhere.
            if (spec.definedBy() == DefinedBy.API) {
                rules.objectionTo(spec.address()).ifPresent(objection -> {
                    throw new SourceException(spec.address(), objection);
                });
            }
            Fetched fetched = source.fetch();
            // A mistyped folder must not pass for the deletion of every policy.
            if (fetched instanceof Tree tree
                    && !spec.scope().isEmpty()
                    && tree.files().stream().noneMatch(file -> file.path().startsWith(spec.scope()))) {
                throw new SourceException(spec.address(), "it has no folder " + spec.scope());
            }
            return fetched;
        }

        private SyncReport release(Fetched fetched) {
            TreeReader.Reading reading = reader.read(fetched);
            var origin = fetched instanceof Tree tree
                    ? new Origin(spec.owner(), tree.commit(), tree.author(), tree.message())
                    : new Origin(spec.owner(), fetched.commit(), null, null);
            return releaser.release(
                    new Delivery(spec.repository(), origin, reading.policies()),
                    released -> conclude(fetched, reading, released));
        }

        /** Shares the release's transaction, so that no replica serves a commit's changes without its deletions. */
        private SyncReport conclude(Fetched fetched, TreeReader.Reading reading, List<Verdict> released) {
            List<Verdict> verdicts = Stream.concat(released.stream(), reading.unreadable().stream())
                    .sorted(Comparator.comparing(Verdict::policy))
                    .toList();
            // After the release, so that a policy that returns with new files never serves its old ones.
            Set<PolicyId> returned = markDeleted(spec, verdicts);
            return new SyncReport(
                    spec.repository(),
                    fetched.commit(),
                    verdicts.stream()
                            .map(verdict -> returned.contains(verdict.policy()) ? verdict.asActivated() : verdict)
                            .toList(),
                    reading.strays(),
                    deletions.inRepository(spec.repository()));
        }

        /** An attempt that was cut short by a stop says nothing about the source. */
        private void recordFailure(RuntimeException failure) {
            if (Thread.currentThread().isInterrupted()) {
                return;
            }
            Diagnostic fault = failure instanceof SourceException
                    ? new Diagnostic(SourceException.CODE, String.valueOf(failure.getMessage()), "", 0, 0)
                    : new Diagnostic("sync_failed", "the sync broke off; the service's log has the cause", "", 0, 0);
            Transactions.run(() -> SourceStatusRow.attempted(spec.repository(), List.of(new Fault(null, fault))));
        }
    }
}
