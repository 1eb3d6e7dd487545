package io.regolith.door.onap;

import io.vertx.core.net.impl.URIDecoder;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.stream.Stream;

/** The two ways in which a request names a place in the data. */
final class DataPaths {
    private DataPaths() {}

    /** The decoded segments of the request's path after {@code /data}. */
    static List<String> ofUrl(RoutingContext exchange) {
        return Stream.of(exchange.normalizedPath()
                        .substring(DataResource.PATH.length())
                        .split("/"))
                .filter(segment -> !segment.isEmpty())
                .map(segment -> URIDecoder.decodeURIComponent(segment, false))
                .toList();
    }

    /** A JSON pointer whose first slash is optional, and which may hold percent escapes. Empty if it is unusable. */
    static List<String> ofPointer(String pointer) {
        String relative = pointer.startsWith("/") ? pointer.substring(1) : pointer;
        try {
            return relative.isEmpty()
                    ? List.of()
                    : Stream.of(relative.split("/", -1))
                            .map(segment -> URIDecoder.decodeURIComponent(segment, false)
                                    .replace("~1", "/")
                                    .replace("~0", "~"))
                            .toList();
        } catch (IllegalArgumentException brokenEscape) {
            return List.of();
        }
    }

    /** In the words of OPA's store, which ONAP passes on. */
    static String absent(List<String> path) {
        return "storage_not_found_error: /%s: document does not exist".formatted(String.join("/", path));
    }
}
