package io.regolith.decision;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The bounds on one kind of work, such as one policy's decisions off the event loop. Many may be pending, since most
 * are brief or wait for the outside, but those that compute for long take turns.
 */
final class Lane {
    private final String work;
    private final Bounds bounds;
    private final AtomicInteger pending = new AtomicInteger();
    private final AtomicInteger waiting = new AtomicInteger();
    private final Semaphore turns;

    /**
     * How much a lane takes.
     *
     * @param waiting how many may wait for a turn
     * @param patience for how long
     */
    record Bounds(int pending, int turns, int waiting, Duration patience) {}

    /** The work is named in the plural, for messages. */
    Lane(String work, Bounds bounds) {
        this.work = work;
        this.bounds = bounds;
        this.turns = new Semaphore(bounds.turns(), true);
    }

    /** While the queue for turns is full, nothing enters: finding out which work is brief would cost the cores too. */
    void enter() {
        if (waiting.get() >= bounds.waiting()) {
            throw busy();
        }
        if (pending.incrementAndGet() > bounds.pending()) {
            leave();
            throw busy();
        }
    }

    void leave() {
        pending.decrementAndGet();
    }

    void takeTurn(Duration longest) {
        long patience = Math.min(longest.toNanos(), bounds.patience().toNanos());
        try {
            if (waiting.incrementAndGet() > bounds.waiting() || !turns.tryAcquire(patience, NANOSECONDS)) {
                throw busy();
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw busy();
        } finally {
            waiting.decrementAndGet();
        }
    }

    void endTurn() {
        turns.release();
    }

    private OverloadException busy() {
        return OverloadException.ofLane("too many " + work + " are under way; try again later");
    }
}
