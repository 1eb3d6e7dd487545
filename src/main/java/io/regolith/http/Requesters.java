package io.regolith.http;

import io.netty.util.AsciiString;
import io.regolith.catalog.Actor;
import io.regolith.decision.log.Requester;
import io.vertx.ext.web.RoutingContext;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells the decision log and the audit trail who sent a request. */
public final class Requesters {
    private static final AsciiString TRACEPARENT = AsciiString.cached("traceparent");

    /** W3C Trace Context: a version other than ff, and ids that are not all zeros. A later version may add fields. */
    private static final Pattern TRACE =
            Pattern.compile("(?!ff)[0-9a-f]{2}-(?!0{32})([0-9a-f]{32})-(?!0{16})[0-9a-f]{16}-[0-9a-f]{2}(?:-.*)?");

    private Requesters() {}

    public static Requester of(RoutingContext exchange, String door, @Nullable String evaluationId) {
        return new Requester(
                door,
                Callers.nameOf(exchange),
                evaluationId,
                traceId(exchange.request().getHeader(TRACEPARENT)));
    }

    public static Actor actor(RoutingContext exchange) {
        return new Actor(Callers.nameOf(exchange));
    }

    private static @Nullable String traceId(@Nullable String traceparent) {
        if (traceparent == null) {
            return null;
        }
        Matcher trace = TRACE.matcher(traceparent);
        return trace.matches() ? trace.group(1) : null;
    }
}
