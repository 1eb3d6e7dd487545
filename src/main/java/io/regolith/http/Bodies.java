package io.regolith.http;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.quarkus.vertx.http.runtime.RouteConstants;
import io.regolith.decision.MemoryPool;
import io.regolith.decision.log.DecisionLog;
import io.regolith.settings.ByteSize;
import io.regolith.settings.Settings;
import io.vertx.core.Context;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpVersion;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.impl.RoutingContextInternal;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Reads every request body, within the limits of one body and the {@link MemoryPool} that all of them share. */
@Singleton
public final class Bodies {
    /** Closing at once would reset the connection, and a caller that is still sending would not see the refusal. */
    private static final Duration LINGER = Duration.ofSeconds(5);

    private static final byte[] EMPTY = {};

    private final Failures failures;
    private final MemoryPool memory;
    private final DecisionLog log;
    private final ByteSize maxSize;
    private final Duration timeout;

    Bodies(Failures failures, MemoryPool memory, DecisionLog log, Settings settings) {
        this.failures = failures;
        this.memory = memory;
        this.log = log;
        this.maxSize = settings.get(HttpSettings.MAX_BODY_SIZE);
        this.timeout = settings.get(HttpSettings.BODY_TIMEOUT);
    }

    /**
     * Reads the body, then runs the route: on the event loop if the body is small, else on a virtual thread. What the
     * route throws becomes the answer.
     */
    public void read(RoutingContext exchange, Consumer<byte[]> route) {
        if (exchange.request().isEnded()) {
            run(exchange, route, EMPTY);
        } else {
            new BodyReader(this, exchange, route).start();
        }
    }

    /** Routes a {@code POST} to a path such as {@code /policies:eval}, whose end Vert.x would take for a parameter. */
    public void routeCustomMethod(Router router, String path, BiConsumer<RoutingContext, byte[]> route) {
        router.route(path.substring(0, path.lastIndexOf('/')) + "/*").handler(exchange -> {
            if (!exchange.normalizedPath().equals(path)) {
                exchange.next();
            } else if (exchange.request().method().equals(HttpMethod.POST)) {
                read(exchange, body -> route.accept(exchange, body));
            } else {
                failures.answer(exchange, Problem.wrongMethod());
            }
        });
    }

    /** Runs ahead of Quarkus's own check of the same limit, whose answer does not say what the limit is. */
    void refuseDeclaredExcess(@Observes Router router) {
        router.route().order(RouteConstants.ROUTE_ORDER_UPLOAD_LIMIT - 1).handler(exchange -> {
            // Netty has refused a length that is not a number.
            String length = exchange.request().getHeader(HttpHeaderNames.CONTENT_LENGTH);
            if (length != null && Long.parseLong(length) > maxSize.bytes()) {
                refuse(exchange, tooLarge());
            } else {
                exchange.next();
            }
        });
    }

    /** Runs after the Vert.x routes. Quarkus would read a resource's body on a worker, and with no bound on them all. */
    void readForResources(@Observes Router router) {
        router.route().order(RouteConstants.ROUTE_ORDER_BEFORE_DEFAULT).handler(exchange -> {
            Context loop = exchange.vertx().getOrCreateContext();
            read(exchange, body -> {
                ((RoutingContextInternal) exchange).setBody(Buffer.buffer(body));
                loop.runOnContext(_ -> exchange.next());
            });
        });
    }

    /** Answers a request whose body may still be arriving, and discards the rest of it. */
    public void refuse(RoutingContext exchange, Throwable reason) {
        HttpServerRequest request = exchange.request();
        if (!request.isEnded()) {
            long hangUp = exchange.vertx()
                    .setTimer(LINGER.toMillis(), _ -> request.connection().close());
            request.handler(_ -> {})
                    .endHandler(_ -> exchange.vertx().cancelTimer(hangUp))
                    .resume();
        }
        if (request.version() != HttpVersion.HTTP_2) {
            exchange.response().headers().set(HttpHeaderNames.CONNECTION, HttpHeaderValues.CLOSE);
        }
        failures.answer(exchange, reason);
    }

    void run(RoutingContext exchange, Consumer<byte[]> route, byte[] body) {
        try {
            route.accept(body);
        } catch (RuntimeException | VirtualMachineError failure) {
            failures.answer(exchange, failure);
        }
    }

    /** An input outlives its request's claim until the log has written it, so the next large one waits for that. */
    boolean awaitRoomInLog() {
        return log.awaitHoldingAtMost(memory.capacity() / 8);
    }

    Problem tooLarge() {
        String detail =
                "the body is larger than %s; shrink it or raise %s".formatted(maxSize, HttpSettings.MAX_BODY_SIZE);
        return new Problem(413, "body_too_large", detail);
    }

    MemoryPool memory() {
        return memory;
    }

    ByteSize maxSize() {
        return maxSize;
    }

    Duration timeout() {
        return timeout;
    }
}
