package io.regolith.observe;

import io.regolith.decision.MemoryPool;
import io.regolith.decision.Workload;
import jakarta.inject.Singleton;

/** Reports how near this replica is to refusing work. */
@Singleton
final class LoadFigures implements Measured {
    private final Workload workload;
    private final MemoryPool memory;

    LoadFigures(Workload workload, MemoryPool memory) {
        this.workload = workload;
        this.memory = memory;
    }

    @Override
    public void report(Scrape scrape) {
        scrape.gauge("evaluations_pending", "Slow or blocking evaluations that run or wait")
                .add(workload.pending());
        scrape.gauge("request_memory_bytes", "The memory that requests in flight have claimed")
                .add((double) memory.claimed());
        scrape.gauge("request_memory_max_bytes", "The most that they may claim").add((double) memory.capacity());
    }
}
