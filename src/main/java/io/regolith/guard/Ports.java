package io.regolith.guard;

import io.quarkus.arc.All;
import io.regolith.http.Problem;
import io.regolith.settings.Settings;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps the ports beside the main one to their own routes. All of them share one router. */
@Singleton
public final class Ports {
    private final int management;
    private final List<Door> doors;
    private final Map<Integer, Door.Name> doorsByPort = new HashMap<>();

    Ports(Settings settings, @All List<Door> doors) {
        this.management = settings.get(ManagementAddress.SETTING)
                .map(ManagementAddress::port)
                .orElse(0);
        this.doors = doors;
        settings.get(DoorPort.SETTING).forEach(own -> doorsByPort.put(own.port(), own.door()));
    }

    /** What a path in an answer must begin with for this caller: the door's prefix, or nothing on a port of its own. */
    public String prefixSeenBy(RoutingContext exchange, Door.Name door) {
        return doorOf(exchange) == null ? door.prefix() : "";
    }

    /** True for health and metrics on the management port, which ask for no credentials. Throws for its other paths. */
    boolean isManagement(RoutingContext exchange) {
        if (management == 0 || exchange.request().localAddress().port() != management) {
            return false;
        }
        if (!ManagementAddress.PATHS.contains(exchange.normalizedPath())) {
            throw new Problem(404, Problem.UNKNOWN_ROUTE, "this port serves only health and metrics");
        }
        return true;
    }

    /** Dot segments could otherwise lead out of the prefix that a door's port adds. */
    void requireOwnDoor(RoutingContext exchange) {
        if (doorOf(exchange) instanceof Door.Name door && !isBehind(door, exchange.normalizedPath())) {
            throw new Problem(404, Problem.UNKNOWN_ROUTE, "no route has this path");
        }
    }

    private Door.@Nullable Name doorOf(RoutingContext exchange) {
        return doorsByPort.isEmpty()
                ? null
                : doorsByPort.get(exchange.request().localAddress().port());
    }

    private boolean isBehind(Door.Name name, String path) {
        if (!name.prefix().isEmpty()) {
            return (path + "/").startsWith(name.prefix() + "/");
        }
        return doors.stream()
                .filter(door -> door.name() == name)
                .flatMap(door -> door.rules().stream())
                .anyMatch(rule -> rule.matches(path));
    }
}
