package io.regolith.bundle;

import static java.util.stream.Collectors.joining;

import io.regolith.bundle.BundleException.Reason;
import io.regolith.catalog.AdvisoryLocks;
import io.regolith.catalog.Catalog;
import io.regolith.catalog.Content;
import io.regolith.catalog.LiveSnapshot;
import io.regolith.catalog.Origin;
import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.PolicyId;
import io.regolith.catalog.Revision;
import io.regolith.catalog.ServedPolicy;
import io.regolith.catalog.Standing;
import io.regolith.catalog.Terms;
import io.regolith.compile.Diagnostic;
import io.regolith.release.Delivery;
import io.regolith.release.Releaser;
import io.regolith.release.Verdict;
import io.regolith.settings.ByteSize;
import io.regolith.settings.Settings;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** Takes a bundle from its bytes to an active revision, through the same release as any other source's files. */
@Singleton
public final class Importer {
    private static final Logger LOG = Logger.getLogger(Importer.class);
    private static final String LOCK_REASON = "an imported bundle";

    /** A few kilobytes from anyone can unpack to the size limit, so only this many do at once. */
    private final Semaphore turns = new Semaphore(2, true);

    private final ByteSize maxSize;
    private final Trust trust;
    private final ImportHistory history;
    private final Releaser releaser;
    private final Catalog catalog;
    private final LiveSnapshot snapshot;
    private final AdvisoryLocks locks;

    Importer(
            Settings settings,
            Trust trust,
            ImportHistory history,
            Releaser releaser,
            Catalog catalog,
            LiveSnapshot snapshot,
            AdvisoryLocks locks) {
        this.maxSize = settings.get(BundleSettings.MAX_SIZE);
        this.trust = trust;
        this.history = history;
        this.releaser = releaser;
        this.catalog = catalog;
        this.snapshot = snapshot;
        this.locks = locks;
    }

    /**
     * Blocks until this replica serves the bundle's policy.
     *
     * @return the bundle's metadata, but with the lock that the policy now has
     * @throws BundleException if the bundle is refused, which changes nothing that is served
     */
    public Metadata importBundle(byte[] bytes, ImportOptions options) {
        turns.acquireUninterruptibly();
        try {
            SignedBundle bundle = SignedBundle.read(bytes, maxSize);
            trust.requireTrusted(bundle);
            PolicyFiles files = bundle.files();
            return locks.holding(owner(bundle.metadata().policy()), () -> apply(bundle.metadata(), files, options));
        } finally {
            turns.release();
        }
    }

    private Metadata apply(Metadata bundle, PolicyFiles files, ImportOptions options) {
        // Another replica may have imported while this one waited for the lock.
        snapshot.refresh();
        Optional<ServedPolicy> served = snapshot.current().find(bundle.policy());
        if (served.isPresent() && isActive(files, served.get())) {
            confirm(bundle, served.get(), options);
        } else {
            release(
                    bundle,
                    served.map(policy -> withExportConfigOf(policy, files)).orElse(files),
                    options);
        }
        boolean locked = snapshot.current()
                .find(bundle.policy())
                .filter(ServedPolicy::locked)
                .isPresent();
        return new Metadata(bundle.policy(), locked, bundle.lastUpdate());
    }

    /** A bundle carries the data that was current when it was made: the revision's own, or the live data. */
    private static boolean isActive(PolicyFiles files, ServedPolicy policy) {
        return Stream.of(policy.files(), policy.currentFiles())
                .anyMatch(active -> BundleFiles.portable(active).revision().equals(files.revision()));
    }

    /** The files are active already. Of a policy that came in a bundle, a later bundle can still bring a lock. */
    private void confirm(Metadata bundle, ServedPolicy policy, ImportOptions options) {
        if (!policy.owner().equals(owner(policy.id()))) {
            return;
        }
        boolean isNews = isNews(bundle);
        boolean locked = lockAfter(bundle, options).appliedTo(policy.locked());
        if (locked != policy.locked() && (isNews || !locked)) {
            catalog.setLocked(policy.id(), locked, options.actor(), LOCK_REASON);
        }
        if (isNews || options.rollback()) {
            history.remember(bundle);
        }
    }

    private void release(Metadata bundle, PolicyFiles files, ImportOptions options) {
        PolicyId id = bundle.policy();
        Standing standing = catalog.standings(id.repository()).get(id);
        if (standing != null && !standing.owner().equals(owner(id)) && !options.overwrite()) {
            throw conflict("the policy belongs to the source " + standing.owner()
                    + "; import with overwrite=true to take it over");
        }
        if (!options.rollback() && isReplay(bundle, files)) {
            throw conflict("a later bundle of this policy has been imported; import with rollback=true to go back");
        }
        var terms = new Terms(options.overwrite(), lockAfter(bundle, options));
        var delivery = new Delivery(
                id.repository(), Origin.importInto(id.repository()), Map.of(id, files), terms, options.actor());
        Verdict verdict = releaser.release(delivery).getFirst();
        if (verdict.kind() == Verdict.Kind.REJECTED) {
            throw new BundleException(
                    Reason.REJECTED,
                    verdict.diagnostics().stream().map(Diagnostic::toString).collect(joining("; ")));
        }
        if (verdict.kind() != Verdict.Kind.ACTIVATED
                && bundle.locked()
                && isNews(bundle)
                && standing != null
                && standing.owner().equals(owner(id))) {
            // The publisher has stopped the policy, which must not wait until somebody activates these files.
            catalog.setLocked(id, true, options.actor(), LOCK_REASON);
        }
        history.remember(bundle);
        if (verdict.kind() == Verdict.Kind.HELD) {
            throw conflict("the bundle is held for approval as revision " + files.revision() + ": "
                    + verdict.warnings().getFirst().message());
        }
        if (snapshot.current()
                .find(id)
                .filter(policy -> policy.revision().equals(files.revision()))
                .isEmpty()) {
            throw conflict("the bundle is stored as revision " + files.revision()
                    + ", which is not the active one; activate it to serve it");
        }
        LOG.infof("Imported %s as revision %s", id, files.revision());
    }

    /**
     * Times can be equal, since XFSC's in-memory mode gives all its bundles the same. Then it is the return of a
     * replaced revision that shows a replay, unless the data is refreshed: that can come back without a new time.
     */
    private boolean isReplay(Metadata bundle, PolicyFiles files) {
        int order = bundle.lastUpdate().toInstant().compareTo(history.lastUpdate(bundle.policy()));
        if (order != 0) {
            return order < 0;
        }
        return files.find(PolicyFiles.DATA_CONFIG).isEmpty()
                && catalog.revisions(bundle.policy()).stream()
                        .anyMatch(revision -> revision.id().equals(files.revision())
                                && revision.state() == Revision.State.SUPERSEDED);
    }

    private boolean isNews(Metadata bundle) {
        return bundle.lastUpdate().toInstant().isAfter(history.lastUpdate(bundle.policy()));
    }

    private static Terms.Lock lockAfter(Metadata bundle, ImportOptions options) {
        if (bundle.locked()) {
            return Terms.Lock.SET;
        }
        return options.unlock() ? Terms.Lock.CLEAR : Terms.Lock.KEEP;
    }

    private static PolicyFiles withExportConfigOf(ServedPolicy policy, PolicyFiles files) {
        Map<String, Content> all = new HashMap<>(files.byPath());
        policy.files().find(PolicyFiles.EXPORT_CONFIG).ifPresent(config -> all.put(PolicyFiles.EXPORT_CONFIG, config));
        return new PolicyFiles(all);
    }

    private static String owner(PolicyId policy) {
        return Origin.importInto(policy.repository()).source();
    }

    private static BundleException conflict(String message) {
        return new BundleException(Reason.CONFLICT, message);
    }
}
