package io.regolith.cli.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.regolith.catalog.PolicyId;
import java.net.URLEncoder;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A path of the service with its query, in which users' text stays text. */
public record Route(String text) {
    public static Route api(String resource) {
        return new Route("/api/v1/" + resource);
    }

    static Route api(PolicyId policy) {
        return api("policies").below(policy);
    }

    static Route xfsc(PolicyId policy) {
        return new Route("/policy").below(policy);
    }

    public Route below(String... segments) {
        return new Route(
                text + Stream.of(segments).map(segment -> "/" + encode(segment)).collect(Collectors.joining()));
    }

    /** Adds a parameter, unless its value is absent or empty. */
    Route with(String name, @Nullable Object value) {
        return value == null || value.toString().isEmpty()
                ? this
                : new Route(text + (text.contains("?") ? "&" : "?") + name + "=" + encode(value.toString()));
    }

    private Route below(PolicyId policy) {
        return below(policy.repository(), policy.group(), policy.name(), policy.version());
    }

    private static String encode(String plain) {
        return URLEncoder.encode(plain, UTF_8).replace("+", "%20");
    }
}
