package io.regolith.decision.log;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** The queue between requests and the one thread that writes their records. Adding never waits for that thread. */
final class Inbox {
    /** A few thousand usual records: enough to make the cost of a commit vanish. */
    private static final long BATCH_WEIGHT = 4 << 20;

    private final long capacity;
    private final Deque<Pending> waiting = new ArrayDeque<>();
    private final AtomicLong weight = new AtomicLong();
    private long inHand;
    private boolean closed;

    Inbox(long capacity) {
        this.capacity = capacity;
    }

    /** A record of any size fits as long as this is false. */
    boolean isFull() {
        return weight.get() >= capacity;
    }

    long weight() {
        return weight.get();
    }

    /** False once it is closed. The caller minds {@link #isFull}. */
    boolean add(Pending pending) {
        long added = pending.record().weight();
        synchronized (this) {
            if (closed) {
                return false;
            }
            waiting.add(pending);
            long total = weight.addAndGet(added);
            if (waiting.size() == 1 || (total >= BATCH_WEIGHT && total - added < BATCH_WEIGHT)) {
                notifyAll();
            }
            return true;
        }
    }

    /** Waits for a record, and then up to {@code linger} for a full batch. Empty once it is closed and drained. */
    synchronized List<Pending> take(Duration linger) throws InterruptedException {
        inHand = 0;
        notifyAll();
        while (waiting.isEmpty() && !closed) {
            wait();
        }
        long deadline = System.nanoTime() + linger.toNanos();
        while (weight.get() < BATCH_WEIGHT && !closed && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
        List<Pending> batch = new ArrayList<>();
        long taken = 0;
        while (taken < BATCH_WEIGHT && !waiting.isEmpty()) {
            batch.add(waiting.remove());
            taken += batch.getLast().record().weight();
        }
        weight.addAndGet(-taken);
        inHand = taken;
        return batch;
    }

    /** Whether the waiting records and the batch last taken come to weigh no more than this in time. */
    synchronized boolean awaitAtMost(long most, Duration patience) throws InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        while (weight.get() + inHand > most) {
            if (deadline - System.nanoTime() <= 0) {
                return false;
            }
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
        return true;
    }

    synchronized void close() {
        closed = true;
        notifyAll();
    }
}
