package io.regolith.observe;

import java.util.Arrays;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A histogram of durations, to which threads add without waiting for each other. */
final class Latencies {
    static final double NANOS_PER_SECOND = 1e9;

    /** From the quickest decisions to the default deadline. */
    private static final long[] BOUND_NANOS = LongStream.of(
                    10,
                    25,
                    50,
                    100,
                    250,
                    500,
                    1_000,
                    2_500,
                    5_000,
                    10_000,
                    25_000,
                    50_000,
                    100_000,
                    250_000,
                    500_000,
                    1_000_000,
                    2_500_000,
                    5_000_000,
                    10_000_000)
            .map(micros -> micros * 1000)
            .toArray();

    private final LongAdder[] buckets =
            Stream.generate(LongAdder::new).limit(BOUND_NANOS.length + 1).toArray(LongAdder[]::new);
    private final LongAdder totalNanos = new LongAdder();

    /** Most decisions fall into the first few buckets, so a scan beats a search. */
    void add(long nanos) {
        int bucket = 0;
        while (bucket < BOUND_NANOS.length && nanos > BOUND_NANOS[bucket]) {
            bucket++;
        }
        buckets[bucket].increment();
        totalNanos.add(nanos);
    }

    /** The inclusive upper bound of each bucket, in seconds. The last is infinite. */
    double[] bounds() {
        DoubleStream finite = Arrays.stream(BOUND_NANOS).mapToDouble(nanos -> nanos / NANOS_PER_SECOND);
        return DoubleStream.concat(finite, DoubleStream.of(Double.POSITIVE_INFINITY))
                .toArray();
    }

    /** Of each bucket alone. */
    long[] counts() {
        return Arrays.stream(buckets).mapToLong(LongAdder::sum).toArray();
    }

    double totalSeconds() {
        return totalNanos.sum() / NANOS_PER_SECOND;
    }
}
