package io.regolith.observe;

import static java.util.stream.Collectors.toMap;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.opentelemetry.proto.collector.trace.v1.ExportTraceServiceRequest;
import io.opentelemetry.proto.common.v1.KeyValue;
import io.opentelemetry.proto.trace.v1.ResourceSpans;
import io.opentelemetry.proto.trace.v1.Span;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;

/** An OTLP/HTTP collector on loopback, which reads requests with the protocol's own classes and demands a token. */
final class Collector implements AutoCloseable {
    static final String AUTHORIZATION = "Bearer a+b=";

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final List<ResourceSpans> received = new CopyOnWriteArrayList<>();
    private final Queue<Integer> refusals = new ConcurrentLinkedQueue<>();

    Collector() throws IOException {
        server.createContext("/v1/traces", this::handle);
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    void refuseOnce(int status) {
        refusals.add(status);
    }

    Map<String, String> resource() {
        return attributes(received.getFirst().getResource().getAttributesList());
    }

    List<Span> spans() {
        return received.stream()
                .flatMap(resource -> resource.getScopeSpansList().stream())
                .flatMap(scope -> scope.getSpansList().stream())
                .toList();
    }

    static Map<String, String> attributes(List<KeyValue> pairs) {
        return pairs.stream()
                .collect(toMap(KeyValue::getKey, pair -> pair.getValue().getStringValue()));
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            var request = ExportTraceServiceRequest.parseFrom(exchange.getRequestBody());
            boolean proper = AUTHORIZATION.equals(exchange.getRequestHeaders().getFirst("Authorization"))
                    && "application/x-protobuf"
                            .equals(exchange.getRequestHeaders().getFirst("Content-Type"));
            int status = Objects.requireNonNullElse(refusals.poll(), proper ? 200 : 400);
            if (status == 200) {
                received.addAll(request.getResourceSpansList());
            }
            exchange.sendResponseHeaders(status, -1);
        }
    }
}
