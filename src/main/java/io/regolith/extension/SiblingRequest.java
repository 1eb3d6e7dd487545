package io.regolith.extension;

import io.regolith.builtin.encoding.UrlPart;
import io.regolith.extension.SiblingException.Reason;
import io.regolith.value.RegoValue;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A request to a sibling service.
 *
 * @param path what follows the service's address, with any query. Put values into it with {@link #path}
 * @param body sent as JSON
 */
public record SiblingRequest(
        String method,
        String path,
        Map<String, String> headers,
        @Nullable RegoValue body) {

    /** Also in their escaped forms, since some servers decode a path before they route it. */
    private static final Pattern LEAVES_SEGMENT = Pattern.compile("(?i)[/\\\\?#]|%2F|%5C|^(?:\\.|%2E){1,2}$");

    private static final Pattern NEEDS_ESCAPE = Pattern.compile("[^\\w.~:%-]|%(?!\\p{XDigit}{2})");

    public static SiblingRequest get(String path) {
        return new SiblingRequest("GET", path, Map.of(), null);
    }

    public static SiblingRequest post(String path, @Nullable RegoValue body) {
        return new SiblingRequest("POST", path, Map.of(), body);
    }

    /**
     * A route followed by one segment for each value. A DID's {@code :} and {@code %3A} stay as they are.
     *
     * @throws SiblingException if a value could lead to another route, where the service's token would go with it
     */
    public static String path(String route, String... values) throws SiblingException {
        var path = new StringBuilder(route);
        for (String value : values) {
            if (value.isBlank() || LEAVES_SEGMENT.matcher(value).find()) {
                throw new SiblingException(
                        Reason.INVALID_REQUEST, "a name in a URL must not be blank, . or .., nor hold /, \\, ? or #");
            }
            path.append('/').append(NEEDS_ESCAPE.matcher(value).replaceAll(unsafe -> escape(unsafe.group())));
        }
        return path.toString();
    }

    SiblingRequest withHeaders(Map<String, String> newHeaders) {
        return new SiblingRequest(method, path, newHeaders, body);
    }

    private static String escape(String character) {
        return character.equals(" ") ? "%20" : UrlPart.QUERY.escape(character);
    }
}
