package io.regolith.observe;

import io.prometheus.metrics.model.snapshots.ClassicHistogramBuckets;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.HistogramSnapshot;
import io.prometheus.metrics.model.snapshots.HistogramSnapshot.HistogramDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.InfoSnapshot;
import io.prometheus.metrics.model.snapshots.InfoSnapshot.InfoDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Gathers the figures for one answer of {@code /metrics}. No series is kept between scrapes, so one whose policy or
 * source is gone simply ends. Names are given less {@code regolith_} and, for a counter, less {@code _total}.
 */
final class Scrape {
    private static final String PREFIX = "regolith_";

    private final List<Supplier<MetricSnapshot>> metrics = new ArrayList<>();

    /** One metric, which takes a value for each of its series. */
    interface Metric {
        /** The labels are a name, its value, the next name and so on. */
        void add(double value, String... labels);
    }

    Metric counter(String name, String help) {
        CounterSnapshot.Builder counter =
                CounterSnapshot.builder().name(PREFIX + name).help(help);
        metrics.add(counter::build);
        return (value, labels) -> counter.dataPoint(CounterDataPointSnapshot.builder()
                .labels(Labels.of(labels))
                .value(value)
                .build());
    }

    Metric gauge(String name, String help) {
        GaugeSnapshot.Builder gauge =
                GaugeSnapshot.builder().name(PREFIX + name).help(help);
        metrics.add(gauge::build);
        return (value, labels) -> gauge.dataPoint(GaugeDataPointSnapshot.builder()
                .labels(Labels.of(labels))
                .value(value)
                .build());
    }

    void histogram(String name, String help, Latencies latencies) {
        HistogramDataPointSnapshot series = HistogramDataPointSnapshot.builder()
                .classicHistogramBuckets(ClassicHistogramBuckets.of(latencies.bounds(), latencies.counts()))
                .sum(latencies.totalSeconds())
                .build();
        metrics.add(HistogramSnapshot.builder().name(PREFIX + name).help(help).dataPoint(series)::build);
    }

    /** A constant 1, named with {@code _info}, whose labels are the facts. */
    void info(String name, String help, String... labels) {
        var series = new InfoDataPointSnapshot(Labels.of(labels));
        metrics.add(InfoSnapshot.builder().name(PREFIX + name).help(help).dataPoint(series)::build);
    }

    MetricSnapshots finish() {
        return new MetricSnapshots(metrics.stream().map(Supplier::get).toList());
    }
}
