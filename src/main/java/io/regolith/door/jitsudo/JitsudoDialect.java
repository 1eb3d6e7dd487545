package io.regolith.door.jitsudo;

import io.regolith.http.Dialect;
import io.regolith.http.Problem;
import io.regolith.http.Reply;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;

/** How jitsudo writes errors: as a gRPC status in JSON. */
@Singleton
final class JitsudoDialect implements Dialect {
    static Reply ok(RegoObject body) {
        return Reply.json(200, JsonWriter.PLAIN, body);
    }

    @Override
    public String prefix() {
        return JitsudoDoor.ROOT + "/";
    }

    @Override
    public Reply render(Problem problem, String reference, HttpServerRequest request) {
        RegoObject body = RegoObject.builder()
                .put("code", grpcCode(problem.status()))
                .put("message", problem.detail())
                .put("details", RegoArray.EMPTY)
                .build();
        return Reply.json(problem.status(), JsonWriter.PLAIN, body);
    }

    private static int grpcCode(int status) {
        return switch (status) {
            case 401 -> 16; // UNAUTHENTICATED
            case 403 -> 7; // PERMISSION_DENIED
            case 404 -> 5; // NOT_FOUND
            case 405 -> 12; // UNIMPLEMENTED
            case 408 -> 4; // DEADLINE_EXCEEDED
            case 413, 429 -> 8; // RESOURCE_EXHAUSTED
            case 500 -> 13; // INTERNAL
            case 503 -> 14; // UNAVAILABLE
            default -> 3; // INVALID_ARGUMENT
        };
    }
}
