package io.regolith.observe;

import io.micrometer.core.instrument.binder.MeterBinder;
import io.micrometer.core.instrument.binder.jvm.ClassLoaderMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmInfoMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import io.quarkus.arc.All;
import jakarta.inject.Singleton;
import java.util.List;

/** Writes all figures in Prometheus's text format. It is made by the first scrape, and so is Micrometer loaded. */
@Singleton
final class Exposition {
    static final String CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);

    Exposition(@All List<Measured> parts) {
        List<MeterBinder> ofJvm = List.of(
                new JvmInfoMetrics(),
                new JvmMemoryMetrics(),
                new JvmGcMetrics(),
                new JvmThreadMetrics(),
                new ClassLoaderMetrics(),
                new ProcessorMetrics(),
                new FileDescriptorMetrics(),
                new UptimeMetrics());
        ofJvm.forEach(binder -> binder.bindTo(registry));
        MultiCollector ofRegolith = () -> collect(parts);
        registry.getPrometheusRegistry().register(ofRegolith);
    }

    /** Can block for a second. */
    String text() {
        return registry.scrape(CONTENT_TYPE);
    }

    private static MetricSnapshots collect(List<Measured> parts) {
        var scrape = new Scrape();
        parts.forEach(part -> part.report(scrape));
        return scrape.finish();
    }
}
