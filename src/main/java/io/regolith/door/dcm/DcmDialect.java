package io.regolith.door.dcm;

import io.netty.handler.codec.http.HttpResponseStatus;
import io.regolith.guard.Door;
import io.regolith.http.Dialect;
import io.regolith.http.Members;
import io.regolith.http.Problem;
import io.regolith.http.Reply;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoObject;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import java.util.Set;

/** How DCM writes errors. Its policy API and its engine differ only in a problem's {@code type}. */
abstract class DcmDialect implements Dialect {
    static final String BAD_PARAMETER = "invalid_parameter";

    private static final String TITLE = "title";

    /** DCM's decoder refuses these before any route is reached, and in plain text. */
    private static final Set<String> UNDECODABLE = Set.of("malformed_json", "json_too_deep", Members.WRONG_TYPE);

    static Problem problem(int status, String code, String title, String detail) {
        return new Problem(status, code, detail).with(TITLE, title);
    }

    static Problem invalid(String title, String detail) {
        return problem(400, "invalid_argument", title, detail);
    }

    abstract String type(Problem problem);

    @Override
    public final Reply render(Problem problem, String reference, HttpServerRequest request) {
        if (UNDECODABLE.contains(problem.code())) {
            return plainText("can't decode JSON body: " + problem.detail());
        }
        if (problem.code().equals(BAD_PARAMETER)) {
            return plainText("Invalid format for parameter " + problem.detail());
        }
        RegoObject body = RegoObject.builder()
                .put("type", type(problem))
                .put("status", problem.status())
                .put(TITLE, title(problem))
                .put("detail", problem.detail())
                .build();
        return Reply.json(problem.status(), JsonWriter.HTML_SAFE, body);
    }

    private static String title(Problem problem) {
        if (problem.members().get(TITLE) instanceof String title) {
            return title;
        }
        return problem.status() == 500
                ? "Internal server error"
                : HttpResponseStatus.valueOf(problem.status()).reasonPhrase();
    }

    private static Reply plainText(String message) {
        return Reply.text(400, message + "\n");
    }

    /** Health and the policies. */
    @Singleton
    static final class OfPolicies extends DcmDialect {
        @Override
        public String prefix() {
            return Door.Name.DCM.prefix() + "/";
        }

        @Override
        String type(Problem problem) {
            return switch (problem.status()) {
                case 401 -> "UNAUTHENTICATED";
                case 403 -> "PERMISSION_DENIED";
                case 404 -> "NOT_FOUND";
                case 409 -> "ALREADY_EXISTS";
                case 429 -> "RESOURCE_EXHAUSTED";
                case 500 -> "INTERNAL";
                case 503 -> "UNAVAILABLE";
                default -> "INVALID_ARGUMENT";
            };
        }
    }

    /** Evaluation. */
    @Singleton
    static final class OfEngine extends DcmDialect {
        @Override
        public String prefix() {
            return DcmDoor.ENGINE;
        }

        @Override
        String type(Problem problem) {
            return "about:blank";
        }
    }
}
