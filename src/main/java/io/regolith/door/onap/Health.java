package io.regolith.door.onap;

import io.regolith.catalog.CatalogUnavailableException;
import io.regolith.catalog.LiveSnapshot;
import io.regolith.value.RegoObject;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.Response;

/** The report of the three {@code /healthcheck} routes. */
final class Health {
    private Health() {}

    static RegoObject alive(String name) {
        return report(name, 200, "alive");
    }

    /** For the services that cannot work without the database. */
    static Response ofStore(RoutingContext exchange, String name, LiveSnapshot snapshot) {
        try {
            snapshot.refresh();
            return Documents.answer(exchange, 200, alive(name));
        } catch (CatalogUnavailableException _) {
            return Documents.answer(exchange, 503, report(name, 503, "the database is unavailable"));
        }
    }

    private static RegoObject report(String name, int code, String message) {
        return RegoObject.builder()
                .put("name", name)
                .put("url", "self")
                .put("healthy", code == 200)
                .put("code", code)
                .put("message", message)
                .build();
    }
}
