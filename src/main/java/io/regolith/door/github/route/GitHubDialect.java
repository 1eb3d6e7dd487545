package io.regolith.door.github.route;

import io.regolith.http.Dialect;
import io.regolith.http.Problem;
import io.regolith.http.Reply;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;

/** Writes errors as {@code {"detail": "..."}}. */
@Singleton
final class GitHubDialect implements Dialect {
    @Override
    public String prefix() {
        return "/github/";
    }

    @Override
    public Reply render(Problem problem, String reference, HttpServerRequest request) {
        return Reply.json(problem.status(), JsonWriter.PLAIN, RegoObject.of("detail", RegoString.of(problem.detail())));
    }
}
