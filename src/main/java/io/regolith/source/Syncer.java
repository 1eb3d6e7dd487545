package io.regolith.source;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;

/** Keeps one source in sync, on a thread of its own: at the start, on request, and after each interval without one. */
public final class Syncer {
    private static final Duration STOP_WAIT = Duration.ofSeconds(2);

    private final SourceSpec spec;
    private final Runnable precondition;
    private final Duration interval;
    private final Synchronizer.Session session;
    private final SyncLog log;
    private final Thread thread;

    private final Semaphore requests = new Semaphore(0);
    private final AtomicReference<CompletableFuture<SyncReport>> nextSync =
            new AtomicReference<>(new CompletableFuture<>());

    private volatile SyncFigures figures = SyncFigures.NONE;
    private volatile boolean tried;
    private volatile boolean stopping;
    private volatile boolean discarding;

    /** Each sync goes ahead only if the precondition does not throw. */
    Syncer(SourceSpec spec, Runnable precondition, Synchronizer synchronizer, Duration interval) {
        this.spec = spec;
        this.precondition = precondition;
        this.interval = interval;
        this.session = synchronizer.open(spec, requests::release);
        this.log = new SyncLog(spec);
        this.thread =
                Thread.ofPlatform().name("sync-" + spec.repository()).daemon().unstarted(this::follow);
    }

    public SourceSpec spec() {
        return spec;
    }

    /**
     * The report of a sync that begins after this call. Requests that arrive during one sync share the next, so they
     * cannot pile up. The stage fails with a {@link SourceException} if the source cannot be read.
     */
    public CompletionStage<SyncReport> syncNow() {
        CompletionStage<SyncReport> report =
                Objects.requireNonNull(nextSync.get()).copy();
        syncSoon();
        return report;
    }

    /** As {@link #syncNow}, for a caller that does not wait. */
    public void syncSoon() {
        requests.release();
    }

    /** Whether the first sync is over, or will never be. */
    boolean hasTried() {
        return tried || stopping;
    }

    SyncFigures figures() {
        return figures;
    }

    void start() {
        thread.start();
    }

    /** A sync under way is abandoned, which is safe: each of its changes to the catalog is one transaction. */
    void stop() {
        stopping = true;
        thread.interrupt();
        try {
            thread.join(STOP_WAIT);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    /** Stops for good, and frees the disk space of the clone. */
    void discard() {
        discarding = true;
        stop();
    }

    private void follow() {
        try {
            while (!stopping) {
                requests.drainPermits();
                boolean succeeded = syncInto(nextSync.getAndSet(new CompletableFuture<>()));
                awaitReason(pause(succeeded));
            }
        } catch (InterruptedException _) {
            // Only a stop interrupts.
        } finally {
            Objects.requireNonNull(nextSync.get())
                    .completeExceptionally(new SourceException(spec.address(), "it is no longer followed"));
            if (discarding) {
                session.discard();
            }
            session.close();
        }
    }

    /** While another replica syncs, an interval passes unused: behind a slow source, timers would crowd requests out. */
    private void awaitReason(Duration pause) throws InterruptedException {
        while (!stopping) {
            if (requests.tryAcquire(pause.toMillis(), MILLISECONDS) || !session.isSyncingElsewhere()) {
                return;
            }
        }
    }

    /** A source that asks for long pauses is still tried again soon after a failure. */
    private Duration pause(boolean succeeded) {
        return session.interval()
                .filter(own -> succeeded || own.compareTo(interval) < 0)
                .orElse(interval);
    }

    private boolean syncInto(CompletableFuture<SyncReport> result) {
        SyncFigures before = figures;
        long start = System.nanoTime();
        try {
            SyncReport report = session.sync(precondition);
            figures = before.afterSuccess(report, System.nanoTime() - start);
            log.succeeded(report);
            result.complete(report);
            return true;
        } catch (RuntimeException | VirtualMachineError failure) {
            figures = before.afterFailure(System.nanoTime() - start);
            if (!stopping) {
                log.failed(failure);
            }
            result.completeExceptionally(failure);
            return false;
        } finally {
            tried = true;
        }
    }
}
