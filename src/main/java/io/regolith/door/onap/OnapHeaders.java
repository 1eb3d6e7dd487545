package io.regolith.door.onap;

import io.quarkus.vertx.http.runtime.RouteConstants;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gives every answer ONAP's headers for the version of the API and the id of the request. */
@Singleton
final class OnapHeaders {
    private static final String REQUEST_ID = "X-ONAP-RequestID";
    private static final Pattern ANY_UUID = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

    /** Null unless the caller sent a UUID. */
    static @Nullable String requestId(RoutingContext exchange) {
        String id = exchange.request().getHeader(REQUEST_ID);
        return id != null && ANY_UUID.matcher(id).matches() ? id : null;
    }

    void register(@Observes Router router) {
        router.route(OnapDoor.PREFIX + "/*")
                .order(RouteConstants.ROUTE_ORDER_UPLOAD_LIMIT + 2)
                .handler(exchange -> {
                    exchange.response()
                            .putHeader("X-LatestVersion", "1.0.0")
                            .putHeader("X-MinorVersion", "0")
                            .putHeader("X-PatchVersion", "0")
                            .putHeader(
                                    REQUEST_ID,
                                    Objects.requireNonNullElseGet(
                                            requestId(exchange), () -> missingId(exchange.normalizedPath())));
                    exchange.next();
                });
    }

    private static String missingId(String path) {
        if (path.startsWith(DecisionRoute.PATH) || path.startsWith(DataResource.PATH)) {
            return "Unknown";
        }
        return path.startsWith(OnapDoor.PDP)
                ? "000000000000"
                : UUID.randomUUID().toString();
    }
}
