package io.regolith.guard;

import io.vertx.core.http.HttpMethod;
import io.vertx.core.net.impl.URIDecoder;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What some methods of one path need. */
public final class Rule {
    private static final String REPOSITORY = "{repository}";
    private static final String ANY_REST = "**";

    private final Set<HttpMethod> methods;
    private final String[] segments;
    private final Need need;

    /**
     * A {@code GET} covers its {@code HEAD}.
     *
     * @param methods separated by spaces
     * @param template begins with a literal segment. Its {@code {names}} match one segment each, and a final {@code **} matches any number
     */
    public Rule(String methods, String template, Need need) {
        this.methods = Stream.of(methods.replace("GET", "GET HEAD").split(" ", -1))
                .map(HttpMethod::valueOf)
                .collect(Collectors.toUnmodifiableSet());
        this.segments = template.substring(1).split("/", -1);
        this.need = need;
    }

    String firstSegment() {
        return segments[0];
    }

    Need need() {
        return need;
    }

    boolean allows(HttpMethod method) {
        return methods.contains(method);
    }

    /** Allocates nothing. A final slash is ignored, as Jakarta REST ignores it. */
    boolean matches(String path) {
        int start = 1;
        for (String segment : segments) {
            if (segment.equals(ANY_REST)) {
                return true;
            }
            int end = endOfSegment(path, start);
            boolean fits = segment.startsWith("{")
                    ? end > start
                    : end - start == segment.length() && path.startsWith(segment, start);
            if (!fits) {
                return false;
            }
            start = end + 1;
        }
        return start >= path.length();
    }

    /** The decoded repository of a path that {@link #matches}. */
    String repositoryOf(String path) {
        int start = 1;
        for (int index = 0; !segments[index].equals(REPOSITORY); index++) {
            start = endOfSegment(path, start) + 1;
        }
        return URIDecoder.decodeURIComponent(path.substring(start, endOfSegment(path, start)), false);
    }

    static int endOfSegment(String path, int start) {
        int slash = path.indexOf('/', start);
        return slash < 0 ? path.length() : slash;
    }
}
