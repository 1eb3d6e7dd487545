package io.regolith.http;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.quarkus.vertx.http.runtime.RouteConstants;
import io.regolith.settings.ByteSize;
import io.regolith.settings.Settings;
import io.vertx.core.Handler;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpVersion;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Holds every request body to the size limit, and reads the bodies of Vert.x routes. */
@Singleton
public final class Bodies {
    /** Parsing this much takes about half a millisecond. */
    private static final int EVENT_LOOP_BYTES = 64 << 10;

    /** Closing at once would reset the connection, and a caller that is still sending would not see the refusal. */
    private static final Duration LINGER = Duration.ofSeconds(5);

    private static final byte[] EMPTY = {};

    private final Failures failures;
    private final ByteSize maxSize;

    Bodies(Failures failures, Settings settings) {
        this.failures = failures;
        this.maxSize = settings.get(HttpSettings.MAX_BODY_SIZE);
    }

    /**
     * Reads the body, then runs the route: on the event loop if the body is small, else on a virtual thread. What the
     * route throws becomes the answer.
     */
    public void read(RoutingContext exchange, Consumer<byte[]> route) {
        HttpServerRequest request = exchange.request();
        if (request.isEnded()) {
            run(exchange, route, EMPTY);
            return;
        }
        var collector = new Collector(exchange, route);
        request.handler(collector).endHandler(_ -> collector.finish());
        if (request.headers().contains(HttpHeaderNames.EXPECT, HttpHeaderValues.CONTINUE, true)) {
            exchange.response().writeContinue();
        }
        request.resume();
    }

    /** Runs ahead of Quarkus's own check of the same limit, whose answer does not say what the limit is. */
    void refuseDeclaredExcess(@Observes Router router) {
        router.route().order(RouteConstants.ROUTE_ORDER_UPLOAD_LIMIT - 1).handler(exchange -> {
            // Netty has refused a length that is not a number.
            String length = exchange.request().getHeader(HttpHeaderNames.CONTENT_LENGTH);
            if (length != null && Long.parseLong(length) > maxSize.bytes()) {
                refuse(exchange);
            } else {
                exchange.next();
            }
        });
    }

    private void refuse(RoutingContext exchange) {
        HttpServerRequest request = exchange.request();
        long hangUp = exchange.vertx()
                .setTimer(LINGER.toMillis(), _ -> request.connection().close());
        request.handler(_ -> {})
                .endHandler(_ -> exchange.vertx().cancelTimer(hangUp))
                .resume();
        if (request.version() != HttpVersion.HTTP_2) {
            exchange.response().putHeader(HttpHeaderNames.CONNECTION, HttpHeaderValues.CLOSE);
        }
        String detail =
                "the body is larger than %s; shrink it or raise %s".formatted(maxSize, HttpSettings.MAX_BODY_SIZE);
        failures.answer(exchange, new Problem(413, "body_too_large", detail));
    }

    private void run(RoutingContext exchange, Consumer<byte[]> route, byte[] body) {
        try {
            route.accept(body);
        } catch (RuntimeException | VirtualMachineError failure) {
            failures.answer(exchange, failure);
        }
    }

    /** Gathers one body. Memory follows the bytes that arrive, not the length that the caller declares. */
    private final class Collector implements Handler<Buffer> {
        private final RoutingContext exchange;
        private final Consumer<byte[]> route;
        private @Nullable Buffer received;

        Collector(RoutingContext exchange, Consumer<byte[]> route) {
            this.exchange = exchange;
            this.route = route;
        }

        @Override
        public void handle(Buffer chunk) {
            if (received == null) {
                received = chunk;
            } else {
                received.appendBuffer(chunk);
            }
            if (received.length() > maxSize.bytes()) {
                refuse(exchange);
            }
        }

        void finish() {
            byte[] body = received == null ? EMPTY : received.getBytes();
            if (body.length <= EVENT_LOOP_BYTES) {
                run(exchange, route, body);
            } else {
                Thread.startVirtualThread(() -> run(exchange, route, body));
            }
        }
    }
}
