package io.regolith.door.opa;

import static io.vertx.core.http.HttpMethod.DELETE;
import static io.vertx.core.http.HttpMethod.GET;
import static io.vertx.core.http.HttpMethod.HEAD;
import static io.vertx.core.http.HttpMethod.PATCH;
import static io.vertx.core.http.HttpMethod.POST;
import static io.vertx.core.http.HttpMethod.PUT;

import io.vertx.core.http.HttpMethod;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The first segments of OPA's paths, each with the methods that it takes with and without more segments. */
@SuppressWarnings("ImmutableEnumChecker") // The sets come from Set.of.
enum Endpoint {
    DATA("v1/data", Set.of(GET, HEAD, POST, PUT, PATCH), Set.of(GET, HEAD, POST, PUT, PATCH, DELETE)),
    BATCH("v1/batch/data", Set.of(POST), Set.of(POST)),
    BARE_DATA("v0/data", Set.of(POST), Set.of(POST)),
    HEALTH("health", Set.of(GET, HEAD), Set.of(GET, HEAD)),
    POLICIES("v1/policies", Set.of(GET, HEAD), Set.of(GET, HEAD, PUT, DELETE)),
    QUERY("v1/query", Set.of(GET, HEAD, POST), Set.of()),
    COMPILE("v1/compile", Set.of(POST), Set.of(GET, HEAD, POST)),
    CONFIG("v1/config", Set.of(GET, HEAD), Set.of()),
    STATUS("v1/status", Set.of(GET, HEAD), Set.of()),
    DEFAULT_DECISION("", Set.of(POST), Set.of());

    private static final List<Endpoint> ALL = List.of(values());

    private final String head;
    private final Set<HttpMethod> alone;
    private final Set<HttpMethod> withTail;

    Endpoint(String head, Set<HttpMethod> alone, Set<HttpMethod> withTail) {
        this.head = head;
        this.alone = alone;
        this.withTail = withTail;
    }

    /** The path has no leading slash. */
    static @Nullable Endpoint of(String path) {
        for (Endpoint endpoint : ALL) {
            int length = endpoint.head.length();
            if (path.startsWith(endpoint.head) && (path.length() == length || path.charAt(length) == '/')) {
                return endpoint;
            }
        }
        return null;
    }

    /** What follows the head of a path and its slash, still percent-encoded. */
    String tailOf(String path) {
        return path.length() > head.length() ? path.substring(head.length() + 1) : "";
    }

    boolean takes(HttpMethod method, String tail) {
        return (tail.isEmpty() ? alone : withTail).contains(method);
    }

    /** Whether every policy has it, and not only the writable one. */
    boolean isOnEveryPolicy(String tail) {
        return this == DATA || this == BATCH || this == BARE_DATA || (this == HEALTH && tail.isEmpty());
    }
}
