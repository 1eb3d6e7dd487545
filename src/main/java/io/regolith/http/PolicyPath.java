package io.regolith.http;

import io.regolith.catalog.PolicyId;
import io.vertx.core.net.impl.URIDecoder;
import java.util.Optional;

/**
 * A path of the form {@code /policy/{repository}/{group}/{name}/{version}/...}. Vert.x would take it apart with a
 * regular expression, which costs about as much as a decision.
 *
 * @param policy empty if no policy can have the name that the path gives
 * @param rest what follows the version and its slash, still percent-encoded
 */
public record PolicyPath(Optional<PolicyId> policy, String rest) {
    private static final String PREFIX = "/policy/";
    private static final int PARTS = 4;

    /** The Vert.x route for all such paths. Its handler passes on those whose rest is another door's. */
    public static final String ROUTE = PREFIX + "*";

    /** Reads the normalized path of a request that matched {@link #ROUTE}; empty if it has too few segments. */
    public static Optional<PolicyPath> parse(String path) {
        String[] parts = new String[PARTS];
        int start = PREFIX.length();
        for (int i = 0; i < PARTS; i++) {
            int end = path.indexOf('/', start);
            if (end < 0) {
                return Optional.empty();
            }
            parts[i] = URIDecoder.decodeURIComponent(path.substring(start, end), false);
            start = end + 1;
        }
        return Optional.of(
                new PolicyPath(PolicyId.ifValid(parts[0], parts[1], parts[2], parts[3]), path.substring(start)));
    }
}
