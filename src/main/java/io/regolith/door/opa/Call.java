package io.regolith.door.opa;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.QueryStringDecoder;
import io.regolith.builtin.Budget;
import io.regolith.builtin.Evaluation;
import io.regolith.builtin.EvaluationException;
import io.regolith.builtin.Limits;
import io.regolith.builtin.encoding.JsonText;
import io.regolith.catalog.PolicyId;
import io.regolith.decision.Query;
import io.regolith.http.Reply;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One request: its policy and path, its flags, and the ways of answering that those ask for. */
final class Call {
    /** OPA's own threshold. */
    private static final int PACKED_FROM = 1024;

    private static final int MAX_PARAMETERS = 1024;

    private final RoutingContext exchange;
    private final PolicyId policy;
    private final String tail;
    private final Map<String, List<String>> parameters;
    private final long startedAt = System.nanoTime();

    Call(RoutingContext exchange, PolicyId policy, String tail) {
        this.exchange = exchange;
        this.policy = policy;
        this.tail = tail;
        this.parameters = parameters(exchange.request().query());
    }

    private static Map<String, List<String>> parameters(@Nullable String query) {
        try {
            return query == null
                    ? Map.of()
                    : new QueryStringDecoder(query, UTF_8, false, MAX_PARAMETERS, true).parameters();
        } catch (IllegalArgumentException _) {
            throw Errors.invalid("a % in the query string must begin an escape such as %25");
        }
    }

    RoutingContext exchange() {
        return exchange;
    }

    HttpServerRequest request() {
        return exchange.request();
    }

    PolicyId policy() {
        return policy;
    }

    /** What follows the {@link Endpoint}, still percent-encoded. */
    String tail() {
        return tail;
    }

    List<String> path() {
        return Paths.segments(tail);
    }

    boolean is(HttpMethod method) {
        return request().method().equals(method);
    }

    boolean writes() {
        return is(HttpMethod.PUT) || is(HttpMethod.PATCH) || is(HttpMethod.DELETE);
    }

    Map<String, List<String>> parameters() {
        return parameters;
    }

    /** Of several, the last counts. */
    @Nullable
    String parameter(String name) {
        return parameters.get(name) instanceof List<String> values ? values.getLast() : null;
    }

    /** A flag is on when it is bare or {@code true}. */
    boolean flag(String name) {
        return parameters.get(name) instanceof List<String> values
                && (values.equals(List.of("")) || values.stream().anyMatch("true"::equalsIgnoreCase));
    }

    Query.BuiltinErrors builtinErrors() {
        return flag("strict-builtin-errors") ? Query.BuiltinErrors.STRICT : Query.BuiltinErrors.LENIENT;
    }

    long elapsedNanos() {
        return System.nanoTime() - startedAt;
    }

    boolean wantsMetrics() {
        return flag("metrics") || flag("instrument");
    }

    /** The timers that every answer has. */
    RegoObject.Builder metrics() {
        return RegoObject.builder().put("timer_server_handler_ns", elapsedNanos());
    }

    /** Answers 200, with metrics if they were asked for. */
    Reply ok(RegoObject.Builder body) {
        return reply(200, (wantsMetrics() ? body.put("metrics", metrics().build()) : body).build());
    }

    Reply reply(int status, RegoValue body) {
        Reply reply = flag("pretty") ? indented(status, body) : Reply.json(status, JsonWriter.HTML_SAFE, body);
        return reply.body().length() >= PACKED_FROM && acceptsGzip() ? reply.packed() : reply;
    }

    private static Reply indented(int status, RegoValue body) {
        try {
            Budget budget = Evaluation.builder(Limits.DEFAULT).build().budget();
            return new Reply(status, "application/json", JsonText.indented(body, budget) + "\n");
        } catch (EvaluationException _) {
            throw Errors.invalid("the answer is too large to be indented; ask without pretty");
        }
    }

    private boolean acceptsGzip() {
        return request().getHeader(HttpHeaderNames.ACCEPT_ENCODING) instanceof String accepted
                && Stream.of(accepted.split(",", -1)).map(String::strip).anyMatch(HttpHeaderValues.GZIP::contentEquals);
    }
}
