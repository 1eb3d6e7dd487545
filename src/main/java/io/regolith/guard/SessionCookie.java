package io.regolith.guard;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.util.AsciiString;
import io.vertx.core.MultiMap;
import io.vertx.ext.web.RoutingContext;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The cookie that holds the secret of a session in the console. */
public final class SessionCookie {
    public static final String NAME = "regolith_session";

    /** A browser adds the cookie by itself. Only a script of this origin can add a header, since there is no CORS. */
    private static final AsciiString PROOF_OF_ORIGIN = AsciiString.cached("Regolith-Console");

    private static final Pattern COOKIE = Pattern.compile("(?:^|; ?)" + NAME + "=([^;]*)");

    private SessionCookie() {}

    /** Null unless the request came with the cookie, and from the console's own script. */
    public static @Nullable String secretOf(RoutingContext exchange) {
        return exchange.get(NAME);
    }

    /** Takes the cookie out of the headers, since policies can read those. */
    static void take(RoutingContext exchange) {
        MultiMap headers = exchange.request().headers();
        if (!headers.contains(HttpHeaderNames.COOKIE)) {
            return;
        }
        Matcher cookie = COOKIE.matcher(String.join("; ", headers.getAll(HttpHeaderNames.COOKIE)));
        if (cookie.find()) {
            if (headers.contains(PROOF_OF_ORIGIN)) {
                exchange.put(NAME, cookie.group(1));
            }
            headers.set(HttpHeaderNames.COOKIE, cookie.replaceAll("").replaceFirst("^; ?", ""));
        }
    }
}
