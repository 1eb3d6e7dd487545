package io.regolith.outbound;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.encoding.Url;
import io.regolith.outbound.OutboundException.Reason;
import io.regolith.value.RegoText;
import io.regolith.value.Utf8;
import java.net.IDN;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.hc.core5.http.HttpHost;
import org.jspecify.annotations.Nullable;

/**
 * An http or https URL, parsed once. The guard and the connection both take the host from here, so they cannot read it
 * differently.
 *
 * @param host in ASCII, without brackets
 * @param path escaped, and never empty
 */
record Target(
        String scheme,
        Url.@Nullable User user,
        String host,
        int port,
        String path,
        @Nullable String query) {
    private static final int MAX_PORT = 65_535;
    private static final int MAX_HOST_LENGTH = 254;

    static Target parse(String text) throws OutboundException {
        Url url = url(text);
        return of(url.scheme(), url, url.escapedPath());
    }

    /** Where a reference such as a Location header leads from here, after RFC 3986. */
    Target resolve(String reference) throws OutboundException {
        Url url = url(reference);
        String newPath = url.escapedPath();
        if (!url.scheme().isEmpty() || !url.host().isEmpty()) {
            return of(url.scheme().isEmpty() ? scheme : url.scheme(), url, withoutDotSegments(newPath));
        }
        if (newPath.isEmpty()) {
            return new Target(scheme, user, host, port, path, url.rawQuery() == null ? query : url.rawQuery());
        }
        String folder = newPath.startsWith("/") ? "" : path.substring(0, path.lastIndexOf('/') + 1);
        return new Target(scheme, user, host, port, withoutDotSegments(folder + newPath), url.rawQuery());
    }

    static boolean isAbsolute(String reference) throws OutboundException {
        return !url(reference).scheme().isEmpty();
    }

    boolean isSecure() {
        return scheme.equals("https");
    }

    String hostAndPort() {
        return bracketedHost() + ":" + port;
    }

    String hostHeader() {
        return port == defaultPort(scheme) ? bracketedHost() : hostAndPort();
    }

    /** What follows the method in the request line. */
    String requestTarget() {
        return query == null ? path : path + "?" + query;
    }

    Optional<String> basicAuthorization() {
        return Optional.ofNullable(user)
                .map(given -> given.name() + ":" + Objects.requireNonNullElse(given.password(), ""))
                .map(pair -> "Basic " + Base64.getEncoder().encodeToString(Utf8.encode(pair)));
    }

    HttpHost toHttpHost() {
        return new HttpHost(scheme, host, port);
    }

    private String bracketedHost() {
        return host.contains(":") ? "[" + host + "]" : host;
    }

    private static Url url(String text) throws OutboundException {
        try {
            return Url.parse(text);
        } catch (BuiltinException malformed) {
            throw invalid(String.valueOf(malformed.getMessage()));
        }
    }

    private static Target of(String scheme, Url url, String path) throws OutboundException {
        if (!scheme.equals("http") && !scheme.equals("https")) {
            throw invalid("unsupported protocol scheme " + RegoText.quote(scheme));
        }
        int port = url.port().isEmpty() ? defaultPort(scheme) : port(url.port());
        return new Target(
                scheme, url.user(), asciiHost(url.hostname()), port, path.isEmpty() ? "/" : path, url.rawQuery());
    }

    private static String asciiHost(String name) throws OutboundException {
        if (name.isEmpty()) {
            throw invalid("http: no Host in request URL");
        }
        try {
            String ascii = name.length() > MAX_HOST_LENGTH ? "" : IDN.toASCII(name);
            if (ascii.matches("[\\w.:%-]+")) {
                return ascii;
            }
        } catch (IllegalArgumentException _) {
            // Reported below, with the other names that no host can have.
        }
        throw invalid("the URL's host is neither a name nor an address");
    }

    private static int port(String digits) throws OutboundException {
        int port = digits.length() < 10 ? Integer.parseInt(digits) : 0;
        if (port == 0 || port > MAX_PORT) {
            throw invalid("the URL's port is not between 1 and " + MAX_PORT);
        }
        return port;
    }

    private static int defaultPort(String scheme) {
        return scheme.equals("https") ? 443 : 80;
    }

    private static String withoutDotSegments(String path) {
        List<String> kept = new ArrayList<>();
        String[] segments = path.split("/", -1);
        for (int index = 1; index < segments.length; index++) {
            String segment = segments[index];
            if (segment.equals("..") && !kept.isEmpty()) {
                kept.removeLast();
            }
            if (!segment.equals(".") && !segment.equals("..")) {
                kept.add(segment);
            } else if (index == segments.length - 1) {
                kept.add("");
            }
        }
        return "/" + String.join("/", kept);
    }

    private static OutboundException invalid(String message) {
        return new OutboundException(Reason.INVALID, message);
    }
}
