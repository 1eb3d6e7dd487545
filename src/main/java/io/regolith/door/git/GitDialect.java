package io.regolith.door.git;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.regolith.catalog.LogText;
import io.regolith.http.Dialect;
import io.regolith.http.Problem;
import io.regolith.http.ProblemDialect;
import io.regolith.http.Reply;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;

/** Writes errors as problems, and as plain text for the hook, which shows them to the pusher. */
@Singleton
final class GitDialect extends ProblemDialect {
    GitDialect(ObjectMapper json) {
        super(json);
    }

    @Override
    public String prefix() {
        return "/git/";
    }

    /** The hook's part. */
    @Singleton
    static final class ForHook implements Dialect {
        @Override
        public String prefix() {
            return "/git/hook/";
        }

        @Override
        public Reply render(Problem problem, String reference, HttpServerRequest request) {
            return HookText.reply(problem.status(), problem.code() + ": " + LogText.of(problem.detail()));
        }
    }
}
