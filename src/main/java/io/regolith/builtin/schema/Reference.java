package io.regolith.builtin.schema;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.encoding.Url;
import io.regolith.builtin.encoding.UrlPart;
import io.regolith.value.RegoText;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The value of an {@code $id} or a {@code $ref}. It only ever names a schema, so a user and a password are left out.
 *
 * @param opaque what follows the scheme when no slash does, as in a URN
 * @param fragment unescaped
 */
record Reference(
        String scheme,
        String opaque,
        String host,
        String path,
        @Nullable String query,
        String fragment) {
    /** The address of the schema that a policy passes in. */
    static final Reference ROOT = new Reference("", "", "", "", null, "");

    static Reference parse(String text) {
        try {
            Url url = Url.parse(text);
            return new Reference(
                    url.scheme(), url.opaque(), url.host(), url.escapedPath(), url.rawQuery(), url.fragment());
        } catch (BuiltinException malformed) {
            throw Faults.of("parse " + RegoText.quote(text) + ": " + malformed.getMessage());
        }
    }

    Reference document() {
        return new Reference(scheme, opaque, host, path, query, "");
    }

    /** Whether OPA would look for it on the network or on disk. */
    boolean isFetchable() {
        return scheme.equals("file") ? path.startsWith("/") : !scheme.isEmpty() && !host.isEmpty();
    }

    int length() {
        return scheme.length() + opaque.length() + host.length() + path.length() + (query == null ? 0 : query.length());
    }

    Reference resolve(Reference other) {
        if (!other.scheme.isEmpty() || !other.host.isEmpty()) {
            String newScheme = other.scheme.isEmpty() ? scheme : other.scheme;
            return new Reference(
                    newScheme, other.opaque, other.host, normalized(other.path), other.query, other.fragment);
        }
        if (other.path.isEmpty()) {
            return new Reference(scheme, opaque, host, path, other.query == null ? query : other.query, other.fragment);
        }
        String folder = other.path.startsWith("/") ? "" : path.substring(0, path.lastIndexOf('/') + 1);
        return new Reference(scheme, "", host, normalized(folder + other.path), other.query, other.fragment);
    }

    /** Makes a path absolute and takes out its dot segments. */
    private static String normalized(String path) {
        if (path.isEmpty()) {
            return path;
        }
        Deque<String> kept = new ArrayDeque<>();
        String[] segments = (path.startsWith("/") ? path.substring(1) : path).split("/", -1);
        for (String segment : segments) {
            if (segment.equals("..")) {
                kept.pollLast();
            } else if (!segment.equals(".")) {
                kept.add(segment);
            }
        }
        String last = segments[segments.length - 1];
        if (last.equals(".") || last.equals("..")) {
            kept.add("");
        }
        return "/" + String.join("/", kept);
    }

    @Override
    public String toString() {
        boolean hasAuthority = !host.isEmpty() || (!scheme.isEmpty() && !path.isEmpty());
        return (scheme.isEmpty() ? "" : scheme + ":")
                + (hasAuthority ? "//" + host : opaque)
                + path
                + (query == null ? "" : "?" + query)
                + (fragment.isEmpty() ? "" : "#" + UrlPart.PATH.escape(fragment));
    }
}
