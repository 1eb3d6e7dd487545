package io.regolith.outbound;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * A whole response, of any status.
 *
 * @param headers by lower-case name, less those that only framed or compressed the body on its way
 */
@SuppressWarnings("ArrayRecordComponent") // A body is large, so it is handed over and never copied or compared.
public record OutboundResponse(int status, String reason, Map<String, List<String>> headers, byte[] body) {
    /** Whether the status is 2xx. */
    public boolean isSuccess() {
        return status / 100 == 2;
    }

    /** The first value of a header. */
    public Optional<String> header(String name) {
        return headers.getOrDefault(name.toLowerCase(Locale.ROOT), List.of()).stream()
                .findFirst();
    }
}
