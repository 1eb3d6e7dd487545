package io.regolith.decision.log;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.Sessions;
import io.regolith.decision.log.LogSettings.Mode;
import io.regolith.decision.log.LogSettings.WhenFull;
import io.regolith.settings.Settings;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;

/**
 * The writing side of the log. A request only puts its record into the {@link Inbox}. The {@link Scribe} makes batches
 * of those, and either commits each while its requests wait or passes it to the {@link Shipper}.
 */
@Singleton
public final class DecisionLog {
    private static final CompletionStage<Boolean> ANSWER = CompletableFuture.completedFuture(true);
    private static final CompletionStage<Boolean> REFUSE = CompletableFuture.completedFuture(false);

    private static final Duration LINGER = Duration.ofMillis(25);
    private static final Duration COMMIT_PATIENCE = Duration.ofSeconds(10);
    private static final Duration CATCH_UP_PATIENCE = Duration.ofSeconds(3);

    private final Mode mode;
    private final boolean mayDrop;
    private final PointerMask mask;
    private final Tally tally = new Tally();
    private final Inbox inbox;
    private final Spill spill;
    private final Shipper shipper;
    private final Scribe scribe;

    DecisionLog(Sessions sessions, Settings settings) {
        WhenFull whenFull = settings.get(LogSettings.WHEN_FULL);
        this.mode = settings.get(LogSettings.MODE);
        this.mayDrop = mode == Mode.BUFFERED && whenFull == WhenFull.DROP;
        this.mask = settings.get(LogSettings.MASK).orElse(PointerMask.NONE);
        this.inbox = new Inbox(settings.get(LogSettings.MAX_QUEUE).bytes());
        this.spill = new Spill(settings.get(Settings.HOME).resolve("decisions"));
        this.shipper = new Shipper(
                new CopyStore(sessions),
                spill,
                tally,
                settings.get(LogSettings.MAX_SPILL).bytes(),
                whenFull);
        var commits = new CopyStore(sessions);
        this.scribe = mode == Mode.DURABLE
                ? new Scribe(inbox, Duration.ZERO, batch -> commit(batch, commits), tally)
                : new Scribe(inbox, LINGER, this::ship, tally);
    }

    /**
     * This replica's figures since its start.
     *
     * @param stored records that it has put into the database
     * @param backlog records that it has yet to put there, in memory and spilled
     * @param dropped records that it has given up
     * @param refused decisions that it did not answer, because it could not record them
     */
    public record Status(
            Mode mode, long stored, long backlog, long queueBytes, long spillBytes, long dropped, long refused) {}

    public Status status() {
        return new Status(
                mode, tally.stored(), tally.backlog(), inbox.weight(), spill.bytes(), tally.dropped(), tally.refused());
    }

    public boolean isOn() {
        return mode != LogSettings.Mode.OFF;
    }

    /** Ask before evaluating, so that a decision for which there is no room has no effects either. */
    public boolean admits() {
        if (mayDrop || !(inbox.isFull() || (mode == Mode.BUFFERED && shipper.isFull()))) {
            return true;
        }
        tally.refuse();
        return false;
    }

    /** Never blocks. The stage tells whether the decision may be answered, and only in durable mode is it not complete. */
    public CompletionStage<Boolean> record(DecisionRecord record, PolicyFiles files, Sampling sampling) {
        if (sampling == Sampling.ALWAYS) {
            return ANSWER;
        }
        LogFile wishes = LogFile.of(files);
        return switch (mode) {
            case OFF -> ANSWER;
            case BUFFERED ->
                sampling == Sampling.NEVER || wishes.samples() ? buffer(record, mask.and(wishes.mask())) : ANSWER;
            // A policy cannot sample itself out of the operator's promise.
            case DURABLE -> awaitCommit(record, mask.and(wishes.mask()));
        };
    }

    /** Hides of a record all that the log would under either of two revisions. For showing outcomes that it never stored. */
    public DecisionRecord mask(DecisionRecord record, PolicyFiles one, PolicyFiles other) {
        return Masking.apply(
                mask.and(LogFile.of(one).mask()).and(LogFile.of(other).mask()), record);
    }

    /** Waits briefly for what this replica has answered so far to reach the database, so that a search finds it. */
    void awaitBacklog() {
        try {
            tally.awaitBacklog(CATCH_UP_PATIENCE);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    /** Waits briefly until the records in memory weigh no more than this, and tells whether they do. */
    public boolean awaitHoldingAtMost(long bytes) {
        try {
            return inbox.awaitAtMost(bytes, CATCH_UP_PATIENCE);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    /** The shipper runs in every mode, since an earlier process may have left a spill. */
    void start(@Observes StartupEvent event) {
        shipper.start();
        scribe.start();
    }

    /** A decision that ends after this is refused, so none is answered without its record. It comes before the stops that may wait for the database. */
    void stop(@Observes @Priority(Interceptor.Priority.APPLICATION) ShutdownEvent event) throws InterruptedException {
        shipper.beginStop();
        scribe.stop(COMMIT_PATIENCE);
        shipper.stop(CATCH_UP_PATIENCE);
    }

    private CompletionStage<Boolean> buffer(DecisionRecord record, PointerMask pointers) {
        if (mayDrop && inbox.isFull()) {
            tally.accept(1);
            tally.drop(1);
        } else if (!enqueue(new Pending(record, pointers, null))) {
            tally.refuse();
            return REFUSE;
        }
        return ANSWER;
    }

    private CompletionStage<Boolean> awaitCommit(DecisionRecord record, PointerMask pointers) {
        var committed = new CompletableFuture<Boolean>();
        if (!enqueue(new Pending(record, pointers, committed))) {
            committed.complete(false);
        }
        return committed
                .completeOnTimeout(false, COMMIT_PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                .thenApplyAsync(this::countRefusal, requestExecutor());
    }

    private boolean countRefusal(boolean committed) {
        if (!committed) {
            tally.refuse();
        }
        return committed;
    }

    /** Answers are written where their requests came from, so that they do not hold up the next commit. */
    private static Executor requestExecutor() {
        Context loop = Context.isOnEventLoopThread() ? Vertx.currentContext() : null;
        return loop == null ? Thread::startVirtualThread : task -> loop.runOnContext(_ -> task.run());
    }

    private boolean enqueue(Pending pending) {
        tally.accept(1);
        boolean added = inbox.add(pending);
        if (!added) {
            tally.withdraw(1);
        }
        return added;
    }

    private boolean ship(Batch batch) throws InterruptedException {
        shipper.ship(batch);
        return true;
    }

    private boolean commit(Batch batch, Store store) {
        boolean stored = store.store(batch) == Store.Result.STORED;
        if (stored) {
            tally.store(batch.decisions());
        } else {
            tally.withdraw(batch.decisions());
        }
        return stored;
    }
}
