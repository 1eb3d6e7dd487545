package io.regolith.builtin.http;

import io.regolith.builtin.EvaluationException;
import io.regolith.builtin.net.IpAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** The host's way out. A refused address or a response that is too large is an {@link EvaluationException}. */
@SuppressWarnings("ArrayRecordComponent") // A body is large, so it is handed over and never copied or compared.
public interface Network {
    Response send(Request request, Duration timeout, int maxResponseBytes) throws NetworkException;

    List<IpAddress> lookUp(String name, Duration timeout) throws NetworkException;

    /** What to send, and how. */
    record Request(
            String method, String url, Map<String, String> headers, byte[] body, boolean followRedirects, Tls tls) {}

    /** A whole response, whose headers have lower-case names. */
    record Response(int status, String reason, Map<String, List<String>> headers, byte[] body) {
        /** The first value of a header, or the empty string. */
        String header(String lowerCaseName) {
            List<String> values = headers.get(lowerCaseName);
            return values == null ? "" : values.getFirst();
        }
    }
}
