package io.regolith.door.xfsc;

import io.regolith.http.Dialect;
import io.regolith.http.Problem;
import io.regolith.http.Reply;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import java.util.Set;

/** How XFSC writes results and errors. This door lies at the root, so it also answers for paths that no door has. */
@Singleton
final class XfscDialect implements Dialect {
    /** XFSC's errors for a malformed request come from another library, whose identifiers are shorter. */
    private static final int SHORT_ID_LENGTH = 8;

    /** The code of a 500 that XFSC calls internal, where it leaves the others' kind unknown. */
    static final String INTERNAL = "internal";

    /** XFSC refuses callers before any route is reached, and in plain text. */
    private static final Set<String> PLAIN_TEXT_CODES =
            Set.of(Problem.UNAUTHENTICATED, Problem.FORBIDDEN, Problem.FOREIGN_HOST, Problem.CROSS_SITE);

    static Reply ok(RegoValue body) {
        return Reply.json(200, JsonWriter.HTML_SAFE, body);
    }

    @Override
    public String prefix() {
        return "/";
    }

    @Override
    public Reply render(Problem problem, String reference, HttpServerRequest request) {
        if (problem.status() == 405) {
            return Reply.empty(405);
        }
        if (PLAIN_TEXT_CODES.contains(problem.code())) {
            return Reply.text(problem.status(), problem.detail() + "\n");
        }
        String shortId = reference.substring(0, SHORT_ID_LENGTH);
        RegoObject body = problem.code().equals(Problem.UNKNOWN_ROUTE)
                ? pageNotFound(shortId)
                : error(problem, problem.status() == 400 ? shortId : reference);
        return Reply.json(problem.status(), JsonWriter.HTML_SAFE, body);
    }

    private static RegoObject error(Problem problem, String id) {
        RegoObject.Builder error = RegoObject.builder().put("id", id).put("kind", kind(problem));
        return (problem.detail().isEmpty() ? error : error.put("message", problem.detail())).build();
    }

    private static RegoObject pageNotFound(String id) {
        return RegoObject.builder()
                .put("name", "fault")
                .put("id", id)
                .put("message", "404 page not found")
                .put("temporary", false)
                .put("timeout", false)
                .put("fault", true)
                .build();
    }

    private static int kind(Problem problem) {
        return switch (problem.status()) {
            case 400, 413 -> 1;
            case 401 -> 2;
            case 403 -> 3;
            case 409 -> 4;
            case 404 -> 5;
            case 408 -> 6;
            case 500 -> problem.code().equals(INTERNAL) ? 7 : 0;
            case 429, 503 -> 8;
            default -> 0;
        };
    }
}
