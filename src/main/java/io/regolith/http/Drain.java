package io.regolith.http;

import io.quarkus.runtime.ShutdownDelayInitiatedEvent;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The first step of a stop: new requests are refused, the readiness probe among them. Quarkus then waits for those under
 * way, closes the port, and only then stops the decision log.
 */
@Singleton
final class Drain {
    private static final Logger LOG = Logger.getLogger(Drain.class);

    private final Bodies bodies;
    private volatile @Nullable Router routes;

    Drain(Bodies bodies) {
        this.bodies = bodies;
    }

    void remember(@Observes Router router) {
        routes = router;
    }

    /** The route is added only now, so that it costs a running service nothing. */
    void begin(@Observes ShutdownDelayInitiatedEvent event) {
        if (routes instanceof Router router) {
            router.route().order(Integer.MIN_VALUE).handler(exchange -> {
                if (exchange.request().uri().equals("/liveness")) {
                    exchange.next();
                } else {
                    bodies.refuse(exchange, new Problem(503, "stopping", "this replica is stopping; ask another"));
                }
            });
            LOG.debug("Stopping: new requests are refused, and those under way may finish");
        }
    }
}
