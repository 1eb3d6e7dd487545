package io.regolith.http;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.vertx.core.http.HttpServerRequest;

/** Writes errors as RFC 9457 problems, each with a stable {@code code}. */
public abstract class ProblemDialect implements Dialect {
    private final ObjectMapper json;

    protected ProblemDialect(ObjectMapper json) {
        this.json = json;
    }

    @Override
    public Reply render(Problem problem, String reference, HttpServerRequest request) {
        ObjectNode body = json.createObjectNode()
                .put("type", "about:blank")
                .put("title", HttpResponseStatus.valueOf(problem.status()).reasonPhrase())
                .put("status", problem.status())
                .put("code", problem.code())
                .put("detail", problem.detail());
        problem.members().forEach((name, value) -> body.set(name, json.valueToTree(value)));
        return new Reply(problem.status(), "application/problem+json", body + "\n");
    }
}
