package io.regolith.http;

import io.netty.util.AsciiString;
import io.quarkus.vertx.http.runtime.RouteConstants;
import io.regolith.catalog.LiveSnapshot;
import io.regolith.catalog.Snapshot;
import io.vertx.core.Context;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** Lets a caller read its own writes on any replica: an answer names a state, and a later request demands it. */
@Singleton
public final class States {
    private static final AsciiString STATE = AsciiString.cached("Regolith-State");
    private static final AsciiString MIN_STATE = AsciiString.cached("Regolith-Min-State");
    private static final Pattern NUMBER = Pattern.compile("\\d{1,18}");
    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final int MAX_WAITING = 1024;

    private final LiveSnapshot snapshot;
    private final Bodies bodies;
    private final Semaphore waiting = new Semaphore(MAX_WAITING);

    States(LiveSnapshot snapshot, Bodies bodies) {
        this.snapshot = snapshot;
        this.bodies = bodies;
    }

    void register(@Observes Router router) {
        router.route().order(RouteConstants.ROUTE_ORDER_UPLOAD_LIMIT + 1).handler(this::meetDemand);
        // After the Vert.x routes, which only decide.
        router.route().order(RouteConstants.ROUTE_ORDER_BEFORE_DEFAULT - 1).handler(this::nameState);
    }

    private void nameState(RoutingContext exchange) {
        nameInAnswer(exchange);
        exchange.next();
    }

    /**
     * For a Vert.x route that writes. A write returns after this replica shows it, so the state at the time of the answer
     * includes it.
     */
    public void nameInAnswer(RoutingContext exchange) {
        exchange.addHeadersEndHandler(_ -> {
            Snapshot shown = snapshot.current();
            if (shown.isLoaded()) {
                exchange.response().headers().set(STATE, Long.toString(shown.change()));
            }
        });
    }

    private void meetDemand(RoutingContext exchange) {
        if (!exchange.request().headers().contains(MIN_STATE)) {
            exchange.next();
            return;
        }
        List<String> demands = exchange.request().headers().getAll(MIN_STATE);
        if (demands.size() > 1 || !NUMBER.matcher(demands.getFirst()).matches()) {
            String detail = "%s must be one number, as %s gave it".formatted(MIN_STATE, STATE);
            bodies.refuse(exchange, Problem.invalid(detail));
            return;
        }
        long demanded = Long.parseLong(demands.getFirst());
        if (snapshot.current().change() >= demanded || !waiting.tryAcquire()) {
            goOnIfReached(exchange, demanded);
            return;
        }
        Context loop = exchange.vertx().getOrCreateContext();
        var _ = CompletableFuture.runAsync(this::catchUp, Thread::startVirtualThread)
                .orTimeout(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                .whenComplete((_, _) -> loop.runOnContext(_ -> goOnIfReached(exchange, demanded)));
    }

    /** One refresh is enough, because the caller's write was committed before it asked. */
    private void catchUp() {
        try {
            snapshot.refresh();
        } finally {
            waiting.release();
        }
    }

    private void goOnIfReached(RoutingContext exchange, long demanded) {
        if (snapshot.current().change() >= demanded) {
            exchange.next();
        } else {
            String detail = "this replica has not reached the state %d; try again, or ask another".formatted(demanded);
            bodies.refuse(exchange, new Problem(503, "state_not_reached", detail));
        }
    }
}
