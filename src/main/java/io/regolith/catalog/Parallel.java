package io.regolith.catalog;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.jboss.logging.Logger;

/** Spreads work on many policies over the cores, and logs its progress when it takes a while. */
public final class Parallel {
    private static final Logger LOG = Logger.getLogger(Parallel.class);
    private static final Duration REPORT_INTERVAL = Duration.ofSeconds(3);

    /** Each worker can hold an {@code opa} process and a module in memory, so a large machine does not use all. */
    private static final int WORKERS = Math.clamp(Runtime.getRuntime().availableProcessors(), 2, 8);

    private Parallel() {}

    /** The results, in the order of the items. If the work throws for one item, the rest is given up. */
    public static <T, R> List<R> map(String activity, List<T> items, Function<T, R> work) {
        // Platform threads, because the work is long and must not hold the carriers that decisions run on.
        try (ExecutorService workers = Executors.newFixedThreadPool(
                WORKERS, Thread.ofPlatform().name("policy-worker-", 1).daemon().factory())) {
            try {
                return collect(
                        activity,
                        items.stream()
                                .map(item -> workers.submit(() -> work.apply(item)))
                                .toList());
            } finally {
                workers.shutdownNow();
            }
        }
    }

    private static <R> List<R> collect(String activity, List<Future<R>> futures) {
        List<R> results = new ArrayList<>();
        Instant nextReport = Instant.now().plus(REPORT_INTERVAL);
        for (Future<R> future : futures) {
            results.add(await(future));
            if (Instant.now().isAfter(nextReport)) {
                LOG.infof("%s: %d of %d done", activity, results.size(), futures.size());
                nextReport = Instant.now().plus(REPORT_INTERVAL);
            }
        }
        return results;
    }

    private static <R> R await(Future<R> future) {
        try {
            return future.get();
        } catch (ExecutionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(failure);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the service is stopping");
        }
    }
}
