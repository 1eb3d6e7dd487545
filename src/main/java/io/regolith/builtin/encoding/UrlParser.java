package io.regolith.builtin.encoding;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.text.Cursor;
import java.net.Inet6Address;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Takes a {@link Url} apart from the outside in: fragment, scheme, query, authority, path. */
final class UrlParser {
    private static final String ZONE_MARK = "%25";

    private UrlParser() {}

    static Url parse(String text) {
        Cut atFragment = Cut.of(text, '#');
        String fragment = UrlPart.PATH.unescape(Objects.requireNonNullElse(atFragment.after(), ""));
        String reference = atFragment.before();
        if (reference.chars().anyMatch(character -> character < ' ' || character == 0x7F)) {
            throw BuiltinException.failed("the URL holds a control character");
        }
        String scheme = scheme(reference);
        Cut atQuery = Cut.of(scheme.isEmpty() ? reference : reference.substring(scheme.length() + 1), '?');
        String rest = atQuery.before();
        if (!scheme.isEmpty() && !rest.startsWith("/")) {
            return new Url(scheme, rest, null, "", "", atQuery.after(), fragment);
        }
        if (Cut.of(rest, '/').before().contains(":")) {
            throw BuiltinException.failed("the URL has a colon in its first segment, but no valid scheme");
        }
        if (!rest.startsWith("//") || (scheme.isEmpty() && rest.startsWith("///"))) {
            return new Url(scheme, "", null, "", checkedPath(rest), atQuery.after(), fragment);
        }
        String authority = Cut.of(rest.substring(2), '/').before();
        int at = authority.lastIndexOf('@');
        return new Url(
                scheme,
                "",
                at < 0 ? null : user(authority.substring(0, at)),
                host(authority.substring(at + 1), scheme),
                checkedPath(rest.substring(2 + authority.length())),
                atQuery.after(),
                fragment);
    }

    static boolean isOptionalPort(String text) {
        return text.isEmpty() || (text.startsWith(":") && text.chars().skip(1).allMatch(Cursor::isDigit));
    }

    private static String scheme(String reference) {
        String candidate = reference.substring(0, Math.max(0, reference.indexOf(':')));
        boolean valid = !candidate.isEmpty()
                && UrlPart.isLetter(candidate.charAt(0))
                && candidate
                        .chars()
                        .allMatch(next -> UrlPart.isLetter(next) || Cursor.isDigit(next) || "+-.".indexOf(next) >= 0);
        return valid ? candidate.toLowerCase(Locale.ROOT) : "";
    }

    private static String checkedPath(String path) {
        for (int percent = path.indexOf('%'); percent >= 0; percent = path.indexOf('%', percent + 1)) {
            UrlPart.escapedByte(path, percent);
        }
        return path;
    }

    private static Url.User user(String text) {
        if (!text.chars().allMatch(next -> UrlPart.QUERY.allows(next) || ":!$&'()*+,;=%@".indexOf(next) >= 0)) {
            throw BuiltinException.failed("the URL's user or password holds a character that must be escaped");
        }
        Cut atPassword = Cut.of(text, ':');
        String password = atPassword.after();
        return new Url.User(
                UrlPart.PATH.unescape(atPassword.before()), password == null ? null : UrlPart.PATH.unescape(password));
    }

    private static String host(String text, String scheme) {
        if (text.contains("[")) {
            return bracketedHost(text);
        }
        // Other schemes may list several hosts, as in mongodb://a:1,b:2.
        int colon = scheme.equals("http") || scheme.equals("https") ? text.indexOf(':') : text.lastIndexOf(':');
        requirePort(colon < 0 ? "" : text.substring(colon));
        return unescapeName(text);
    }

    private static String bracketedHost(String text) {
        int close = text.lastIndexOf(']');
        if (text.lastIndexOf('[') > 0 || close < 0) {
            throw BuiltinException.failed("the URL's host has a misplaced bracket");
        }
        requirePort(text.substring(close + 1));
        String inside = text.substring(1, close);
        int mark = inside.indexOf(ZONE_MARK);
        String address = mark < 0 ? inside : inside.substring(0, mark);
        String zone = inside.substring(address.length());
        if (!isIpv6(address) || zone.equals(ZONE_MARK)) {
            throw BuiltinException.failed("the URL's brackets do not hold an IPv6 address");
        }
        requireHostCharacters(zone, escaped -> escaped == ' ' || UrlPart.HOST.allows(escaped));
        return "[" + address + UrlPart.HOST.unescape(zone) + text.substring(close);
    }

    private static String unescapeName(String name) {
        requireHostCharacters(name, escaped -> escaped >= 0x80);
        return UrlPart.HOST.unescape(name);
    }

    private static void requireHostCharacters(String text, IntPredicate mayBeEscaped) {
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            boolean allowed = next == '%'
                    ? text.startsWith(ZONE_MARK, i) || mayBeEscaped.test(UrlPart.escapedByte(text, i))
                    : next >= 0x80 || UrlPart.HOST.allows(next);
            if (!allowed) {
                throw BuiltinException.failed("the URL's host holds a character that a host cannot have");
            }
        }
    }

    private static void requirePort(String text) {
        if (!isOptionalPort(text)) {
            throw BuiltinException.failed("the URL's port is not a number");
        }
    }

    /** The JDK's parser also takes leading zeros and long groups, which Go refuses. */
    private static boolean isIpv6(String text) {
        int lastColon = text.lastIndexOf(':');
        if (lastColon < 0 || text.length() > "ffff:ffff:ffff:ffff:ffff:ffff:255.255.255.255".length()) {
            return false;
        }
        if (!text.matches("(\\p{XDigit}{0,4}:)+(\\p{XDigit}{0,4}|((0|[1-9]\\d*)\\.){3}(0|[1-9]\\d*))")) {
            return false;
        }
        try {
            Inet6Address.ofLiteral(text);
            return true;
        } catch (IllegalArgumentException malformed) {
            return false;
        }
    }

    /** A text divided at the first occurrence of a separator. */
    record Cut(String before, @Nullable String after) {
        static Cut of(String text, char separator) {
            int at = text.indexOf(separator);
            return at < 0 ? new Cut(text, null) : new Cut(text.substring(0, at), text.substring(at + 1));
        }
    }
}
