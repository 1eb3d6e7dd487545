package io.regolith.builtin.x509;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.encoding.Url;
import io.regolith.builtin.encoding.UrlPart;
import io.regolith.builtin.keys.Der;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import java.util.Objects;
import java.util.regex.Pattern;

/** A URI among a subject's alternative names, such as a SPIFFE ID. */
record UriName(String written, Url url) {
    /** What a fragment may hold as it is, although escaping it afresh would change some of it. */
    private static final Pattern PROPER_FRAGMENT = Pattern.compile("[\\w\\-.~!$&'()*+,;=:@/?\\[\\]%]*+");

    static UriName read(Der name) {
        String written = DerValues.ascii(name);
        Url url = Url.parse(written);
        if (!Domains.isWellFormed(url.host())) {
            throw BuiltinException.failed("a URI among the alternative names has a malformed host");
        }
        return new UriName(written, url);
    }

    /** Go's {@code url.URL}. It keeps a raw part only where escaping would not give it back, and hides the user. */
    RegoValue toJson() {
        return RegoObject.builder()
                .put("Scheme", url.scheme())
                .put("Opaque", url.opaque())
                .put("User", url.user() == null ? RegoNull.NULL : RegoObject.EMPTY)
                .put("Host", url.host())
                .put("OmitHost", omitsHost())
                .put("Path", GoJson.string(url.path()))
                .put("RawPath", written.equals("*") ? "" : unlessCanonical(url.rawPath(), UrlPart.PATH))
                .put("RawQuery", Objects.requireNonNullElse(url.rawQuery(), ""))
                .put("ForceQuery", "".equals(url.rawQuery()))
                .put("Fragment", GoJson.string(url.fragment()))
                .put("RawFragment", unlessCanonical(rawFragment(), UrlPart.FRAGMENT))
                .build();
    }

    /** The URI as Go writes it back. */
    String normalized() {
        String scheme = url.scheme().isEmpty() ? "" : url.scheme() + ":";
        String query = url.rawQuery() == null ? "" : "?" + url.rawQuery();
        return scheme + url.opaque() + authority() + url.escapedPath() + query + fragment();
    }

    private String authority() {
        boolean hasEmptyHost = !url.scheme().isEmpty() && !url.rawPath().isEmpty() && !omitsHost();
        if (url.host().isEmpty() && url.user() == null && !hasEmptyHost) {
            return "";
        }
        return "//" + user() + UrlPart.HOST.escape(url.host());
    }

    private String user() {
        Url.User user = url.user();
        if (user == null) {
            return "";
        }
        String password = user.password() == null ? "" : ":" + UrlPart.USER.escape(user.password());
        return UrlPart.USER.escape(user.name()) + password + "@";
    }

    private String fragment() {
        if (url.fragment().isEmpty()) {
            return "";
        }
        return "#"
                + (PROPER_FRAGMENT.matcher(rawFragment()).matches()
                        ? rawFragment()
                        : UrlPart.FRAGMENT.escape(url.fragment()));
    }

    /** As in {@code file:/etc}, where a path follows the scheme directly. */
    private boolean omitsHost() {
        int afterScheme = url.scheme().length() + 1;
        return !url.scheme().isEmpty()
                && written.startsWith("/", afterScheme)
                && !written.startsWith("//", afterScheme);
    }

    private String rawFragment() {
        int hash = written.indexOf('#');
        return hash < 0 ? "" : written.substring(hash + 1);
    }

    private static String unlessCanonical(String raw, UrlPart part) {
        return part.escape(part.unescape(raw)).equals(raw) ? "" : raw;
    }
}
