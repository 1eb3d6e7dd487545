package io.regolith.decision.log;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;

/** Counts what becomes of records, and lets a reader wait for the ones that are on their way. */
final class Tally {
    private final LongAdder accepted = new LongAdder();
    private final LongAdder refused = new LongAdder();
    private long stored;
    private long dropped;
    private long withdrawn;

    void accept(long records) {
        accepted.add(records);
    }

    /** Counts a decision that was not answered, since it could not be recorded. */
    void refuse() {
        refused.increment();
    }

    synchronized void store(long records) {
        stored += records;
        notifyAll();
    }

    synchronized void drop(long records) {
        dropped += records;
        notifyAll();
    }

    /** Counts accepted records that are owed no more, since their decisions are refused. */
    synchronized void withdraw(long records) {
        withdrawn += records;
        notifyAll();
    }

    synchronized long stored() {
        return stored;
    }

    synchronized long dropped() {
        return dropped;
    }

    long refused() {
        return refused.sum();
    }

    synchronized long backlog() {
        return accepted.sum() - settled();
    }

    /** Waits until as many records are settled as have been accepted by now, or the time is up. */
    synchronized void awaitBacklog(Duration longest) throws InterruptedException {
        long goal = accepted.sum();
        long deadline = System.nanoTime() + longest.toNanos();
        while (settled() < goal && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
    }

    private long settled() {
        return stored + dropped + withdrawn;
    }
}
