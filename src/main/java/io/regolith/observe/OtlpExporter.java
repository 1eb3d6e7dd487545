package io.regolith.observe;

import io.opentelemetry.exporter.internal.otlp.traces.TraceRequestMarshaler;
import io.opentelemetry.sdk.common.CompletableResultCode;
import io.opentelemetry.sdk.trace.data.SpanData;
import io.opentelemetry.sdk.trace.export.SpanExporter;
import io.regolith.catalog.LogText;
import io.regolith.outbound.OutboundClient;
import io.regolith.outbound.OutboundException;
import io.regolith.outbound.OutboundRequest;
import io.regolith.outbound.OutboundResponse;
import io.regolith.outbound.UrlOrigin;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import org.jboss.logging.Logger;

/**
 * Sends spans as OTLP over HTTP through the service's one client, where the SDK's own exporter would bring another. The
 * SDK calls it on one background thread, and drops new spans while its queue is full.
 */
final class OtlpExporter implements SpanExporter {
    private static final Logger LOG = Logger.getLogger(OtlpExporter.class);
    private static final Duration TIMEOUT = Duration.ofSeconds(10);
    private static final List<Duration> RETRY_PAUSES = List.of(Duration.ofMillis(500), Duration.ofSeconds(2));
    private static final Set<Integer> PASSING_STATUSES = Set.of(429, 502, 503, 504);
    private static final int MAX_RESPONSE_BYTES = 64 << 10;

    private final URI collector;
    private final List<Map.Entry<String, String>> headers;
    private final OutboundClient client;
    private final LongAdder exported = new LongAdder();

    private volatile boolean failing;

    OtlpExporter(URI collector, List<Map.Entry<String, String>> headers, OutboundClient client) {
        this.collector = collector;
        this.headers = headers;
        this.client = client;
    }

    private record Failure(String reason, boolean mayPass) {}

    long exported() {
        return exported.sum();
    }

    @Override
    public CompletableResultCode export(Collection<SpanData> spans) {
        Optional<Failure> failure = sendWithRetries(request(spans));
        log(failure);
        if (failure.isPresent()) {
            return CompletableResultCode.ofFailure();
        }
        exported.add(spans.size());
        return CompletableResultCode.ofSuccess();
    }

    @Override
    public CompletableResultCode flush() {
        return CompletableResultCode.ofSuccess();
    }

    @Override
    public CompletableResultCode shutdown() {
        return CompletableResultCode.ofSuccess();
    }

    private Optional<Failure> sendWithRetries(OutboundRequest request) {
        Optional<Failure> failure = send(request);
        try {
            for (Duration pause : RETRY_PAUSES) {
                if (failure.filter(Failure::mayPass).isPresent()) {
                    Thread.sleep(pause);
                    failure = send(request);
                }
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
        return failure;
    }

    private Optional<Failure> send(OutboundRequest request) {
        try {
            OutboundResponse response = client.send(request);
            int status = response.status();
            return response.isSuccess()
                    ? Optional.empty()
                    : Optional.of(
                            new Failure("it answered with the status " + status, PASSING_STATUSES.contains(status)));
        } catch (OutboundException failure) {
            return Optional.of(new Failure(LogText.of(failure.getMessage()), true));
        }
    }

    /** A redirect could turn the POST into a GET, whose 200 would pass for a delivery. */
    private OutboundRequest request(Collection<SpanData> spans) {
        OutboundRequest.Builder request = OutboundRequest.builder(UrlOrigin.OPERATOR, "POST", collector.toString());
        headers.forEach(header -> request.header(header.getKey(), header.getValue()));
        return request.header("Content-Type", "application/x-protobuf")
                .body(encode(spans))
                .followRedirects(false)
                .timeout(TIMEOUT)
                .maxResponseBytes(MAX_RESPONSE_BYTES)
                .build();
    }

    /** The marshaler is internal to the SDK, so a test reads its output with the protocol's own classes. */
    private static byte[] encode(Collection<SpanData> spans) {
        TraceRequestMarshaler marshaler = TraceRequestMarshaler.create(spans);
        var bytes = new ByteArrayOutputStream(marshaler.getBinarySerializedSize());
        try {
            marshaler.writeBinaryTo(bytes);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    /** An outage gets a line where it begins and one where it ends. */
    private void log(Optional<Failure> failure) {
        if (failure.isPresent() && !failing) {
            LOG.warnf(
                    "Dropping spans, which the collector does not take as OTLP over HTTP: %s",
                    failure.get().reason());
        } else if (failure.isEmpty() && failing) {
            LOG.info("The collector takes spans again");
        }
        failing = failure.isPresent();
    }
}
