package io.regolith.decision;

import io.regolith.settings.ByteSize;
import io.regolith.settings.Settings;
import jakarta.inject.Singleton;
import java.util.concurrent.atomic.AtomicLong;

/** The part of the heap that all requests in flight share, for their bodies and their evaluations. */
@Singleton
public final class MemoryPool {
    /** Claims above this leave an eighth of the pool alone, so that large requests cannot shut out the usual ones. */
    private static final long SMALL_CLAIM = 1 << 20;

    private final long capacity;
    private final AtomicLong claimed = new AtomicLong();

    MemoryPool(Settings settings) {
        this.capacity = settings.get(DecisionSettings.REQUEST_MEMORY)
                .map(ByteSize::bytes)
                .orElse(Runtime.getRuntime().maxMemory() / 2);
    }

    public long capacity() {
        return capacity;
    }

    public long claimed() {
        return claimed.get();
    }

    /** Whether a claim of this size can succeed when it is the only one. */
    public boolean couldHold(long bytes) {
        return bytes <= ceilingFor(bytes);
    }

    /** An empty claim. */
    public Claim claim() {
        return new Claim();
    }

    private long ceilingFor(long claim) {
        return claim <= SMALL_CLAIM ? capacity : capacity - capacity / 8;
    }

    /** One request's part of the pool. */
    public final class Claim implements AutoCloseable {
        private long bytes;
        private boolean closed;

        private Claim() {}

        /** Never waits, since claims that wait for each other to end would all run out of time. */
        public synchronized boolean growTo(long total) {
            if (closed) {
                return false;
            }
            long ceiling = ceilingFor(total);
            while (total > bytes) {
                long before = claimed.get();
                if (total - bytes > ceiling - before) {
                    return false;
                }
                if (claimed.compareAndSet(before, before + total - bytes)) {
                    bytes = total;
                }
            }
            return true;
        }

        @Override
        public synchronized void close() {
            claimed.addAndGet(-bytes);
            bytes = 0;
            closed = true;
        }
    }
}
