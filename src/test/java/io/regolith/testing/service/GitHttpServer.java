package io.regolith.testing.service;

import static io.regolith.testing.service.Scratch.unchecked;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;

/** Serves one repository on loopback through the real {@code git http-backend}, to those who show the token. */
public final class GitHttpServer implements AutoCloseable {
    public static final String TOKEN = "t0ken/of+the:repository";

    private static final String MOVED = "/moved";

    private final GitRepository repository;
    private final HttpServer server;

    public GitHttpServer(GitRepository repository) {
        this.repository = repository;
        this.server =
                unchecked(() -> HttpServer.create(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0), 0));
        server.createContext("/", this::serve);
        server.createContext(MOVED, this::redirect);
        server.start();
    }

    public String url() {
        return origin("127.0.0.1") + "/" + repository.path().getFileName();
    }

    /** A URL of this server, under the given name, that redirects to {@link #url}. */
    public String movedUrl(String host) {
        return origin(host) + MOVED + "/" + repository.path().getFileName();
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private String origin(String host) {
        return "http://" + host + ":" + server.getAddress().getPort();
    }

    private void redirect(HttpExchange exchange) throws IOException {
        try (exchange) {
            String rest = exchange.getRequestURI().toString().substring(MOVED.length());
            exchange.getResponseHeaders().set("Location", origin("127.0.0.1") + rest);
            exchange.sendResponseHeaders(302, -1);
        }
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            if (!showsToken(header(exchange, "Authorization"))) {
                exchange.getResponseHeaders().set("WWW-Authenticate", "Basic realm=\"git\"");
                exchange.sendResponseHeaders(401, -1);
                return;
            }
            String[] answer = runBackend(exchange).split("\r\n\r\n", 2);
            answer[0]
                    .lines()
                    .map(line -> line.split(": ", 2))
                    .forEach(pair -> exchange.getResponseHeaders().set(pair[0], pair[1]));
            String status =
                    Objects.requireNonNullElse(exchange.getResponseHeaders().getFirst("Status"), "200");
            exchange.sendResponseHeaders(Integer.parseInt(status.substring(0, 3)), 0);
            exchange.getResponseBody().write(answer[1].getBytes(ISO_8859_1));
        }
    }

    private static boolean showsToken(String authorization) {
        return authorization.startsWith("Basic ")
                && new String(Base64.getDecoder().decode(authorization.substring("Basic ".length())), UTF_8)
                        .endsWith(":" + TOKEN);
    }

    private String runBackend(HttpExchange exchange) throws IOException {
        var command = new ProcessBuilder("git", "http-backend").redirectError(ProcessBuilder.Redirect.DISCARD);
        command.environment()
                .putAll(Map.of(
                        "GIT_PROJECT_ROOT", repository.path().getParent().toString(),
                        "GIT_HTTP_EXPORT_ALL", "1",
                        "REQUEST_METHOD", exchange.getRequestMethod(),
                        "PATH_INFO", exchange.getRequestURI().getPath(),
                        "QUERY_STRING",
                                Objects.toString(exchange.getRequestURI().getRawQuery(), ""),
                        "CONTENT_TYPE", header(exchange, "Content-Type"),
                        "HTTP_CONTENT_ENCODING", header(exchange, "Content-Encoding"),
                        "HTTP_GIT_PROTOCOL", header(exchange, "Git-Protocol")));
        Process backend = command.start();
        try (OutputStream input = backend.getOutputStream()) {
            exchange.getRequestBody().transferTo(input);
        }
        return new String(backend.getInputStream().readAllBytes(), ISO_8859_1);
    }

    private static String header(HttpExchange exchange, String name) {
        return Objects.toString(exchange.getRequestHeaders().getFirst(name), "");
    }
}
