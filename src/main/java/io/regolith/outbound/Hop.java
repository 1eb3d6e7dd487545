package io.regolith.outbound;

import io.regolith.builtin.http.HttpSyntax;
import io.regolith.outbound.OutboundException.Reason;
import io.regolith.value.RegoText;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.core5.http.HttpHeaders;
import org.apache.hc.core5.http.HttpStatus;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;

/**
 * What is sent to one URL of a chain of redirects.
 *
 * @param headers by name in any case
 */
@SuppressWarnings("ArrayRecordComponent") // The body is passed along and never compared.
record Hop(UrlOrigin origin, String method, Target target, Map<String, String> headers, byte[] body) {
    private static final String USER_AGENT = "Regolith";
    private static final List<String> FRAMING = List.of("Content-Length", "Transfer-Encoding", "Trailer");
    private static final List<String> CREDENTIALS = List.of(
            "Authorization", "Cookie", "Cookie2", "Proxy-Authenticate", "Proxy-Authorization", "WWW-Authenticate");
    private static final List<String> ABOUT_THE_BODY =
            List.of("Content-Encoding", "Content-Language", "Content-Location", "Content-Type");

    static Hop first(OutboundRequest request) throws OutboundException {
        if (!HttpSyntax.isToken(request.method)) {
            throw invalid("invalid method", request.method);
        }
        Map<String, String> headers = without(request.headers, FRAMING);
        for (Map.Entry<String, String> header : headers.entrySet()) {
            if (!HttpSyntax.isToken(header.getKey())) {
                throw invalid("invalid header field name", header.getKey());
            }
            if (!HttpSyntax.isHeaderValue(header.getValue())) {
                throw invalid("invalid header field value for", header.getKey());
            }
        }
        headers.putIfAbsent(HttpHeaders.USER_AGENT, USER_AGENT);
        return new Hop(request.origin, request.method, Target.parse(request.url), headers, request.body);
    }

    static boolean isRedirect(int status) {
        return keepsMethod(status) || (status >= HttpStatus.SC_MOVED_PERMANENTLY && status <= HttpStatus.SC_SEE_OTHER);
    }

    Hop redirected(int status, String location) throws OutboundException {
        Target next = target.resolve(location);
        Map<String, String> kept = without(headers, keepsMethod(status) ? List.of() : ABOUT_THE_BODY);
        if (!next.host().equalsIgnoreCase(target.host()) || (target.isSecure() && !next.isSecure())) {
            CREDENTIALS.forEach(kept::remove);
        }
        boolean sameServer = next.hostAndPort().equalsIgnoreCase(target.hostAndPort());
        if (!sameServer || Target.isAbsolute(location)) {
            kept.remove(HttpHeaders.HOST);
        }
        UrlOrigin nextOrigin = sameServer ? origin : UrlOrigin.USER;
        return keepsMethod(status)
                ? new Hop(nextOrigin, method, next, kept, body)
                : new Hop(nextOrigin, isHead() ? method : "GET", next, kept, new byte[0]);
    }

    /** A caller who names an encoding or a range gets the bytes as they were sent. */
    boolean asksForGzip() {
        return !isHead()
                && !headers.containsKey(HttpHeaders.ACCEPT_ENCODING)
                && !headers.containsKey(HttpHeaders.RANGE);
    }

    HttpUriRequestBase toMessage() {
        String requestTarget = Wire.encode(target.requestTarget());
        var message = new HttpUriRequestBase(method, URI.create("/")) {
            // The transport's own setter refuses paths that servers accept, such as "//a".
            @Override
            public String getPath() {
                return requestTarget;
            }

            @Override
            public String getRequestUri() {
                return requestTarget;
            }
        };
        message.setHeader(HttpHeaders.HOST, target.hostHeader());
        target.basicAuthorization().ifPresent(value -> message.setHeader(HttpHeaders.AUTHORIZATION, value));
        headers.forEach(
                (name, value) -> message.setHeader(name, Wire.encode(value).trim()));
        if (asksForGzip()) {
            message.setHeader(HttpHeaders.ACCEPT_ENCODING, "gzip");
        }
        if (body.length > 0) {
            message.setEntity(new ByteArrayEntity(body, null));
        }
        return message;
    }

    private boolean isHead() {
        return method.equals("HEAD");
    }

    private static boolean keepsMethod(int status) {
        return status == HttpStatus.SC_TEMPORARY_REDIRECT || status == HttpStatus.SC_PERMANENT_REDIRECT;
    }

    private static Map<String, String> without(Map<String, String> headers, List<String> names) {
        Map<String, String> rest = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        rest.putAll(headers);
        names.forEach(rest::remove);
        return rest;
    }

    private static OutboundException invalid(String complaint, String name) {
        return new OutboundException(Reason.INVALID, complaint + " " + RegoText.quote(name));
    }
}
