package io.regolith.observe;

import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.api.trace.propagation.W3CTraceContextPropagator;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.propagation.TextMapGetter;
import io.opentelemetry.sdk.resources.Resource;
import io.opentelemetry.sdk.resources.ResourceBuilder;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.SpanLimits;
import io.opentelemetry.sdk.trace.export.BatchSpanProcessor;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import io.regolith.decision.Answer;
import io.regolith.decision.Decision;
import io.regolith.decision.DecisionRequest;
import io.regolith.decision.Refusal;
import io.regolith.engine.Outcome;
import io.regolith.outbound.OutboundClient;
import io.regolith.settings.Build;
import io.regolith.settings.Settings;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** Makes a span of each answer, in the caller's trace. Inputs, results and messages, which can quote them, stay out. */
final class DecisionSpans implements AutoCloseable {
    private static final int MAX_WAITING_SPANS = 8192;
    private static final int MAX_ATTRIBUTE_LENGTH = 1024;
    private static final Duration EXPORT_INTERVAL = Duration.ofSeconds(1);
    private static final Duration STOP_PATIENCE = Duration.ofSeconds(3);
    private static final Headers HEADERS = new Headers();

    private final OtlpExporter exporter;
    private final SdkTracerProvider provider;
    private final Tracer tracer;
    private final LongAdder sampled = new LongAdder();

    DecisionSpans(URI collector, Settings settings, OutboundClient client) {
        this.exporter = new OtlpExporter(collector, settings.get(ObserveSettings.HEADERS), client);
        this.provider = SdkTracerProvider.builder()
                .setResource(resource(settings))
                .setSampler(Sampler.parentBased(Sampler.traceIdRatioBased(settings.get(ObserveSettings.RATIO))))
                .setSpanLimits(SpanLimits.builder()
                        .setMaxAttributeValueLength(MAX_ATTRIBUTE_LENGTH)
                        .build())
                .addSpanProcessor(BatchSpanProcessor.builder(exporter)
                        .setMaxQueueSize(MAX_WAITING_SPANS)
                        .setScheduleDelay(EXPORT_INTERVAL)
                        .build())
                .build();
        this.tracer = provider.get("io.regolith", Build.VERSION);
    }

    /** The span is made after the fact, so no context has to follow a decision from thread to thread. */
    void write(DecisionRequest request, Answer answer, long nanos) {
        Instant end = Instant.now();
        Span span = tracer.spanBuilder("decision")
                .setSpanKind(SpanKind.SERVER)
                .setParent(W3CTraceContextPropagator.getInstance().extract(Context.root(), request, HEADERS))
                .setStartTimestamp(end.minusNanos(nanos))
                .startSpan();
        if (span.isRecording()) {
            describe(span, request, answer);
            sampled.increment();
        }
        span.end(end);
    }

    void report(Scrape scrape) {
        scrape.counter("spans_sampled", "Spans made for the collector").add(sampled.doubleValue());
        scrape.counter("spans_exported", "Spans that the collector took").add((double) exporter.exported());
    }

    /** Sends the spans that are waiting, unless the collector is slow. */
    @Override
    public void close() {
        provider.shutdown().join(STOP_PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
    }

    private static void describe(Span span, DecisionRequest request, Answer answer) {
        String ending = Ending.NAMES.get(Ending.of(answer));
        span.setAttribute("regolith.policy", request.policy().toString())
                .setAttribute("regolith.door", request.requester().door())
                .setAttribute("regolith.outcome", ending);
        switch (answer) {
            case Decision decision -> {
                span.setAttribute("regolith.decision.id", decision.id().toString())
                        .setAttribute("regolith.revision", decision.revision().hash())
                        .setAttribute("regolith.data.version", decision.dataVersion());
                if (decision.outcome() instanceof Outcome.Failed failed) {
                    fail(span, failed.code().code());
                }
            }
            case Refusal _ -> fail(span, ending);
        }
    }

    private static void fail(Span span, String type) {
        span.setAttribute("error.type", type).setStatus(StatusCode.ERROR);
    }

    private static Resource resource(Settings settings) {
        ResourceBuilder resource = Resource.getDefault().toBuilder()
                .put("service.name", "regolith")
                .put("service.version", Build.VERSION);
        settings.get(ObserveSettings.RESOURCE).forEach(pair -> resource.put(pair.getKey(), pair.getValue()));
        settings.get(ObserveSettings.SERVICE_NAME).ifPresent(name -> resource.put("service.name", name));
        return resource.build();
    }

    private static final class Headers implements TextMapGetter<DecisionRequest> {
        @Override
        public Iterable<String> keys(DecisionRequest request) {
            return W3CTraceContextPropagator.getInstance().fields();
        }

        @Override
        public @Nullable String get(@Nullable DecisionRequest request, String name) {
            String value = request == null ? "" : request.headers().apply(name);
            return value.isEmpty() ? null : value;
        }
    }
}
