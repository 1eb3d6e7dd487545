package io.regolith.door.onap;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.regolith.http.Dialect;
import io.regolith.http.Problem;
import io.regolith.http.Reply;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoObject;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import java.util.List;

/** The errors of the OPA-PDP. It also answers for the paths below the door that none of the three services has. */
@Singleton
final class PdpDialect implements Dialect {

    static final String EVALUATION_ERROR = "evaluation_error";
    static final String POLICY_NAME = "policyName";
    static final String POLICY_VERSION = "policyVersion";

    static String detailOf(Problem problem) {
        return problem.code().equals(Problem.UNKNOWN_ROUTE) ? "404 page not found" : problem.detail();
    }

    @Override
    public String prefix() {
        return OnapDoor.PREFIX + "/";
    }

    @Override
    public Reply render(Problem problem, String reference, HttpServerRequest request) {
        boolean deciding = request.path().startsWith(DecisionRoute.PATH);
        return switch (problem.status()) {
            case 401 -> {
                request.response().putHeader(HttpHeaderNames.WWW_AUTHENTICATE, "Basic realm=\"Restricted\"");
                yield Reply.text(401, "Unauthorized\n");
            }
            case 405 ->
                error(
                        problem,
                        request.path().startsWith(DataResource.PATH) ? 400 : 405,
                        request.method() + " MethodNotAllowed",
                        deciding);
            case 413 -> error(problem, 400, problem.detail(), deciding);
            default -> error(problem, problem.status(), detailOf(problem), deciding);
        };
    }

    private static Reply error(Problem problem, int status, String message, boolean deciding) {
        RegoObject.Builder body = RegoObject.builder()
                .put("errorMessage", message)
                .put("responseCode", responseCode(problem, status, deciding));
        for (String member : deciding ? List.of(POLICY_NAME, POLICY_VERSION) : List.of(POLICY_NAME)) {
            body.put(member, String.valueOf(problem.members().getOrDefault(member, "")));
        }
        return Reply.json(status, JsonWriter.PLAIN, body.build());
    }

    private static String responseCode(Problem problem, int status, boolean deciding) {
        return switch (status) {
            case 400 ->
                deciding
                        ? "bad_request"
                        : problem.code().equals(EVALUATION_ERROR) ? EVALUATION_ERROR : "invalid_parameter";
            case 403 -> "unauthorized";
            case 404 -> "resource_not_found";
            default -> "internal_error";
        };
    }
}
