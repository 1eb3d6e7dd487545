package io.regolith.builtin.http;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.http.Network.Response;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The part of HTTP's caching rules that OPA follows: {@code no-store}, {@code max-age} and {@code Expires}. */
final class Freshness {
    /** RFC 9110's heuristically cacheable codes, less 308. */
    private static final Set<Integer> CACHEABLE = Set.of(200, 203, 204, 206, 300, 301, 404, 405, 410, 414, 501);

    /** The three forms of an HTTP date, each after its day of the week. */
    private static final List<DateTimeFormatter> DATES = Stream.of(
                    "dd MMM uuuu HH:mm:ss 'GMT'", "dd-MMM-uu HH:mm:ss 'GMT'", "MMM ppd HH:mm:ss uuuu")
            .map(pattern -> DateTimeFormatter.ofPattern(pattern, Locale.US))
            .toList();

    private Freshness() {}

    static boolean isCacheable(int status) {
        return CACHEABLE.contains(status);
    }

    static boolean mayStore(Response response) {
        return !directives(response).containsKey("no-store");
    }

    /**
     * When the response turns stale; long ago if it does not say.
     *
     * @throws BuiltinException if it has a {@code max-age} that is malformed or has no date to count from
     */
    static Instant expiry(Response response) {
        String maxAge = directives(response).get("max-age");
        if (maxAge == null) {
            return date(response.header("expires")).orElse(Instant.MIN);
        }
        if (!maxAge.matches("[0-9]+")) {
            throw BuiltinException.failed("the response's max-age is not a number");
        }
        return date(response.header("date"))
                .orElseThrow(() -> BuiltinException.failed("the response has a max-age but no valid Date header"))
                .plusSeconds((int) Double.parseDouble(maxAge));
    }

    private static Map<String, String> directives(Response response) {
        Map<String, String> directives = new HashMap<>();
        for (String directive : response.header("cache-control").split(",", -1)) {
            String[] parts = directive.strip().split("=", -1);
            if (parts.length <= 2) {
                directives.put(parts[0].strip(), parts.length == 2 ? parts[1] : "");
            }
        }
        return directives;
    }

    private static Optional<Instant> date(String text) {
        String afterWeekday = text.substring(text.indexOf(' ') + 1);
        for (DateTimeFormatter form : DATES) {
            try {
                return Optional.of(LocalDateTime.parse(afterWeekday, form).toInstant(ZoneOffset.UTC));
            } catch (DateTimeParseException _) {
                // The next form may fit.
            }
        }
        return Optional.empty();
    }
}
