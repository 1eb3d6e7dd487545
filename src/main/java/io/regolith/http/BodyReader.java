package io.regolith.http;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.regolith.decision.MemoryPool;
import io.regolith.decision.OverloadException;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Gathers one body and runs its route. Memory follows the bytes that arrive, not the length that the caller declares.
 * A body that comes in one piece, as most do, is not accounted for.
 */
final class BodyReader {
    /** Parsing this much takes about half a millisecond. */
    private static final int EVENT_LOOP_BYTES = 64 << 10;

    private static final long NO_TIMER = -1;

    private final Bodies bodies;
    private final RoutingContext exchange;
    private final Consumer<byte[]> route;
    private final List<Buffer> pieces = new ArrayList<>(1);
    private int length;
    private boolean arriving = true;
    private long timer = NO_TIMER;
    private @Nullable Hold hold;

    BodyReader(Bodies bodies, RoutingContext exchange, Consumer<byte[]> route) {
        this.bodies = bodies;
        this.exchange = exchange;
        this.route = route;
    }

    /** A claim that lasts until the answer is out and the route has returned, since a caller can hang up on it. */
    private record Hold(MemoryPool.Claim claim, AtomicInteger users) {
        void release() {
            if (users.decrementAndGet() == 0) {
                claim.close();
            }
        }
    }

    void start() {
        HttpServerRequest request = exchange.request();
        request.handler(this::add).endHandler(_ -> finish());
        if (request.headers().contains(HttpHeaderNames.EXPECT, HttpHeaderValues.CONTINUE, true)) {
            request.headers().remove(HttpHeaderNames.EXPECT); // Or Quarkus would answer it again.
            exchange.response().writeContinue();
        }
        request.resume();
        // This runs after all that came with the headers has been read, so the usual request never sets a timer.
        exchange.vertx().runOnContext(_ -> limitTheWait());
    }

    private void limitTheWait() {
        if (arriving && !exchange.response().closed()) {
            hold(); // Cancels the timer if the caller hangs up.
            Duration timeout = bodies.timeout();
            timer = exchange.vertx().setTimer(timeout.toMillis(), _ -> abandon(tooSlow(timeout)));
        }
    }

    private void add(Buffer piece) {
        pieces.add(piece);
        length += piece.length();
        if (length > bodies.maxSize().bytes()) {
            abandon(bodies.tooLarge());
        } else if (pieces.size() > 1 && !hold().claim().growTo(bytesWhileArriving())) {
            abandon(lackOfMemory(bytesWhileArriving()));
        }
    }

    /** The pieces, which can be of one byte each, and the array that they are joined in. */
    private long bytesWhileArriving() {
        return 2L * length + 128L * pieces.size();
    }

    private Hold hold() {
        if (hold == null) {
            var opened = new Hold(bodies.memory().claim(), new AtomicInteger(1));
            exchange.addEndHandler(_ -> {
                stopWaiting();
                pieces.clear();
                opened.release();
            });
            hold = opened;
        }
        return hold;
    }

    private void stopWaiting() {
        arriving = false;
        if (timer != NO_TIMER) {
            exchange.vertx().cancelTimer(timer);
        }
    }

    private void abandon(RuntimeException reason) {
        stopWaiting();
        pieces.clear();
        bodies.refuse(exchange, reason);
    }

    private void finish() {
        stopWaiting();
        byte[] body = new byte[length];
        int offset = 0;
        for (Buffer piece : pieces) {
            piece.getBytes(body, offset);
            offset += piece.length();
        }
        pieces.clear();
        if (offset < length) {
            return; // The caller has hung up.
        }
        if (length <= EVENT_LOOP_BYTES) {
            bodies.run(exchange, route, body);
            return;
        }
        Hold held = hold();
        held.users().incrementAndGet();
        Thread.startVirtualThread(() -> {
            try {
                bodies.run(exchange, large -> runWithin(held.claim(), large), body);
            } finally {
                held.release();
            }
        });
    }

    private void runWithin(MemoryPool.Claim claim, byte[] body) {
        long footprint = Footprint.of(body);
        if (!bodies.awaitRoomInLog() || !claim.growTo(footprint)) {
            throw lackOfMemory(footprint);
        }
        route.accept(body);
    }

    private RuntimeException lackOfMemory(long needed) {
        return bodies.memory().couldHold(needed)
                ? OverloadException.ofMemory()
                : new Problem(
                        413,
                        "body_too_large",
                        "the body needs %d MiB of memory, which this replica cannot give one request; shrink it or enlarge the heap"
                                .formatted(Math.ceilDiv(needed, 1 << 20)));
    }

    private static Problem tooSlow(Duration timeout) {
        return new Problem(
                408,
                "body_too_slow",
                "the body took more than %d ms; send it faster or raise %s"
                        .formatted(timeout.toMillis(), HttpSettings.BODY_TIMEOUT));
    }
}
