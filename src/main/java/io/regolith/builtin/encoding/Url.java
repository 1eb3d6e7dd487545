package io.regolith.builtin.encoding;

import org.jspecify.annotations.Nullable;

/**
 * A URL or a relative reference as Go reads it, which is far more leniently than {@link java.net.URI}. An absent part
 * is empty unless it is nullable.
 *
 * @param scheme in lower case
 * @param opaque what follows the scheme when no slash does, as in {@code mailto:a@example.org}
 * @param host unescaped, with the port and with the brackets of an IPv6 address
 * @param rawPath as written
 * @param rawQuery as written; empty after a bare {@code ?}
 * @param fragment unescaped
 */
public record Url(
        String scheme,
        String opaque,
        @Nullable User user,
        String host,
        String rawPath,
        @Nullable String rawQuery,
        String fragment) {

    /** Fails with a {@link BuiltinException} where Go does. Its message leaves out the text, which may hold a secret. */
    public static Url parse(String text) {
        return UrlParser.parse(text);
    }

    /** The host without its port and brackets. */
    public String hostname() {
        String name = host.substring(0, portSeparator());
        return name.startsWith("[") && name.endsWith("]") ? name.substring(1, name.length() - 1) : name;
    }

    /** Digits, which need not be a possible port. */
    public String port() {
        return host.substring(Math.min(portSeparator() + 1, host.length()));
    }

    /** The path, unescaped. */
    public String path() {
        return UrlPart.PATH.unescape(rawPath);
    }

    /** The path as a request sends it: as written if that is properly escaped, and otherwise escaped afresh. */
    public String escapedPath() {
        boolean proper = rawPath.chars().allMatch(next -> UrlPart.PATH.allows(next) || "!'()*[]%".indexOf(next) >= 0);
        return proper ? rawPath : UrlPart.PATH.escape(path());
    }

    private int portSeparator() {
        int colon = host.lastIndexOf(':');
        return colon >= 0 && UrlParser.isOptionalPort(host.substring(colon)) ? colon : host.length();
    }

    /** What precedes the {@code @}, unescaped. */
    public record User(String name, @Nullable String password) {
        @Override
        public String toString() {
            return password == null ? name : name + ":***";
        }
    }
}
