package io.regolith.door.xfsc;

import io.netty.util.AsciiString;
import io.regolith.decision.Ids;
import io.regolith.http.Problem;
import io.vertx.core.http.HttpServerRequest;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The request headers that mean something to an evaluation. A bad one is a {@link Problem} with status 400. */
final class EvaluationHeaders {
    private static final AsciiString EVALUATION_ID = AsciiString.cached("x-evaluation-id");
    private static final AsciiString CACHE_TTL = AsciiString.cached("x-cache-ttl");
    private static final int MAX_EVALUATION_ID_LENGTH = 1024;
    private static final Pattern INTEGER = Pattern.compile("[+-]?\\d{1,18}");

    private EvaluationHeaders() {}

    /** The caller's name for this evaluation, which must be {@code allowed}, or else a random one. */
    static String evaluationId(HttpServerRequest request, Predicate<String> allowed) {
        String id = request.getHeader(EVALUATION_ID);
        if (id == null || id.isEmpty()) {
            return Ids.random().toString();
        }
        if (id.length() > MAX_EVALUATION_ID_LENGTH) {
            throw invalid("x-evaluation-id must not be longer than " + MAX_EVALUATION_ID_LENGTH + " characters");
        }
        if (!allowed.test(id)) {
            throw invalid("x-evaluation-id does not have a form that this service allows");
        }
        return id;
    }

    /** In seconds; zero if the caller gives none. */
    static long cacheTtl(HttpServerRequest request) {
        String ttl = request.getHeader(CACHE_TTL);
        if (ttl == null || ttl.isEmpty()) {
            return 0;
        }
        if (!INTEGER.matcher(ttl).matches()) {
            throw invalid("invalid value \"" + ttl + "\" for \"ttl\", must be a integer");
        }
        return Long.parseLong(ttl);
    }

    /** Any type but two is read as JSON, since XFSC's own clients send none and {@code curl -d} sends a form's. */
    static void requireJson(@Nullable String contentType) {
        if (contentType != null && (isType(contentType, "text/plain") || isType(contentType, "text/html"))) {
            throw invalid("the body must be JSON; send it with the Content-Type application/json");
        }
    }

    private static boolean isType(String contentType, String type) {
        return contentType.regionMatches(true, 0, type, 0, type.length());
    }

    private static Problem invalid(String detail) {
        return new Problem(400, "invalid_header", detail);
    }
}
