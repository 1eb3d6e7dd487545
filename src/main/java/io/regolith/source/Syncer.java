package io.regolith.source;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.regolith.catalog.AdvisoryLocks;
import io.regolith.catalog.Origin;
import io.regolith.release.Delivery;
import io.regolith.release.Releaser;
import io.regolith.release.Verdict;
import io.regolith.settings.Settings;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;

/** Keeps one source in sync, on a thread of its own: at the start, on request, and after each interval without one. */
public final class Syncer {
    private static final Duration STOP_WAIT = Duration.ofSeconds(2);

    private final SourceSpec spec;
    private final Releaser releaser;
    private final AdvisoryLocks locks;
    private final Duration interval;
    private final Source source;
    private final TreeReader reader;
    private final SyncLog log;
    private final Thread thread;

    private final Semaphore requests = new Semaphore(0);
    private final AtomicReference<CompletableFuture<SyncReport>> nextSync =
            new AtomicReference<>(new CompletableFuture<>());

    private volatile boolean tried;
    private volatile boolean stopping;

    Syncer(SourceSpec spec, Releaser releaser, AdvisoryLocks locks, Settings settings) {
        this.spec = spec;
        this.releaser = releaser;
        this.locks = locks;
        this.interval = settings.get(SourceSettings.SYNC_INTERVAL);
        this.source = switch (spec) {
            case SourceSpec.Git git ->
                new GitSource(
                        git, settings.get(Settings.HOME).resolve("clones"), settings.get(SourceSettings.GIT_TIMEOUT));
            case SourceSpec.Folder folder -> new FolderSource(folder, requests::release);
        };
        this.reader = new TreeReader(spec.repository(), "", settings.get(SourceSettings.MAX_FILE_SIZE));
        this.log = new SyncLog(spec);
        this.thread =
                Thread.ofPlatform().name("sync-" + spec.repository()).daemon().unstarted(this::follow);
    }

    /**
     * The report of a sync that begins after this call. Requests that arrive during one sync share the next, so they
     * cannot pile up. The stage fails with a {@link SourceException} if the source cannot be read.
     */
    public CompletionStage<SyncReport> syncNow() {
        CompletionStage<SyncReport> report =
                Objects.requireNonNull(nextSync.get()).copy();
        requests.release();
        return report;
    }

    boolean hasTried() {
        return tried;
    }

    void start() {
        thread.start();
    }

    /** A sync under way is abandoned, which is safe: it changes the catalog in one transaction or not at all. */
    void stop() {
        stopping = true;
        thread.interrupt();
        try {
            thread.join(STOP_WAIT);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    private void follow() {
        try (source) {
            while (!stopping) {
                requests.drainPermits();
                syncInto(nextSync.getAndSet(new CompletableFuture<>()));
                boolean _ = requests.tryAcquire(interval.toMillis(), MILLISECONDS);
            }
        } catch (InterruptedException _) {
            // The service is stopping.
        }
    }

    private void syncInto(CompletableFuture<SyncReport> result) {
        try {
            // The lock covers the fetch, so that no replica can publish an older commit over a newer one.
            SyncReport report = locks.holding(owner(), this::sync);
            log.succeeded(report);
            result.complete(report);
        } catch (RuntimeException | VirtualMachineError failure) {
            if (!stopping) {
                log.failed(failure);
            }
            result.completeExceptionally(failure);
        } finally {
            tried = true;
        }
    }

    private SyncReport sync() {
        Tree tree = source.fetch();
        TreeReader.Reading reading = reader.read(tree);
        var origin = new Origin(owner(), tree.commit(), tree.author());
        List<Verdict> released = releaser.release(new Delivery(spec.repository(), origin, reading.policies()));
        List<Verdict> verdicts = Stream.concat(released.stream(), reading.unreadable().stream())
                .sorted(Comparator.comparing(Verdict::policy))
                .toList();
        return new SyncReport(spec.repository(), tree.commit(), verdicts, reading.strays());
    }

    /** Leaves the location out, so that a repository keeps its policies when it moves to another server or folder. */
    private String owner() {
        return "sync:" + spec.repository();
    }
}
