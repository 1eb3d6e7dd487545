package io.regolith.testing;

import io.regolith.testing.LoopbackServer.Request;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Stands in for an outside JSON service. A route is a method and a target, such as {@code GET /v1/cache}. */
public final class StubServer implements AutoCloseable {
    private final Map<String, Function<Request, Answer>> routes = new ConcurrentHashMap<>();
    private final LoopbackServer server = new LoopbackServer(this::handle);

    /** A status and a body. */
    public record Answer(int status, String body) {
        /** The connection is closed instead. */
        public static final Answer HANG_UP = new Answer(-1, "");

        /** The connection stays open, and nothing comes. */
        public static final Answer SILENCE = new Answer(-2, "");
    }

    public StubServer on(String route, int status, String body) {
        return on(route, _ -> new Answer(status, body));
    }

    public StubServer on(String route, Function<Request, Answer> answer) {
        routes.put(route, answer);
        return this;
    }

    public String url() {
        return server.url();
    }

    public List<Request> requests() {
        return server.requests();
    }

    public List<Request> requests(String route) {
        return requests().stream()
                .filter(request -> route.equals(route(request)))
                .toList();
    }

    /** Forgets the routes and the requests. */
    public void reset() {
        routes.clear();
        requests().clear();
    }

    @Override
    public void close() throws IOException {
        server.close();
    }

    private void handle(Request request, OutputStream out) throws IOException {
        Answer answer = routes.getOrDefault(route(request), _ -> new Answer(501, "no such route"))
                .apply(request);
        if (answer.equals(Answer.HANG_UP)) {
            out.close();
        } else if (!answer.equals(Answer.SILENCE)) {
            out.write(LoopbackServer.response(
                    answer.status() + " Stubbed", answer.body(), "Content-Type: application/json"));
        }
    }

    private static String route(Request request) {
        return request.method() + " " + request.target();
    }
}
