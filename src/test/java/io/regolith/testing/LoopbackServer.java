package io.regolith.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.regolith.testing.service.Scratch;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import javax.net.ServerSocketFactory;

/** An HTTP server on 127.0.0.1 whose handler writes the response's very bytes, so that it can also misbehave. */
public final class LoopbackServer implements AutoCloseable {
    private final ServerSocket listener;
    private final Handler handler;
    private final List<Request> requests = new CopyOnWriteArrayList<>();
    private final ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor();

    /** A request as it arrived, with lower-case header names. */
    public record Request(String method, String target, Map<String, String> headers, String body, Socket connection) {}

    /** Answers a request. The connection stays open unless the handler closes the stream. */
    public interface Handler {
        void handle(Request request, OutputStream out) throws IOException, InterruptedException;
    }

    public LoopbackServer(Handler handler) {
        this(listen(ServerSocketFactory.getDefault()), handler);
    }

    public LoopbackServer(ServerSocket listener, Handler handler) {
        this.listener = listener;
        this.handler = handler;
        threads.execute(this::accept);
    }

    /** On a port that no earlier server had, since a service may still be calling that one. */
    public static ServerSocket listen(ServerSocketFactory factory) {
        try {
            return factory.createServerSocket(Scratch.freePort(), 0, InetAddress.ofLiteral("127.0.0.1"));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** A well-formed response, from a status such as {@code 200 OK} and headers such as {@code ETag: 1}. */
    public static byte[] response(String status, String body, String... headers) {
        return (head(status, body.getBytes(UTF_8).length, headers) + body).getBytes(UTF_8);
    }

    public static String head(String status, long contentLength, String... headers) {
        var head = new StringBuilder("HTTP/1.1 " + status + "\r\nContent-Length: " + contentLength + "\r\n");
        List.of(headers).forEach(header -> head.append(header).append("\r\n"));
        return head + "\r\n";
    }

    public int port() {
        return listener.getLocalPort();
    }

    /** Without a slash at the end. */
    public String url() {
        return "http://127.0.0.1:" + port();
    }

    public List<Request> requests() {
        return requests;
    }

    @Override
    public void close() throws IOException {
        listener.close();
        threads.shutdownNow();
    }

    private void accept() {
        try {
            while (true) {
                Socket connection = listener.accept();
                threads.execute(() -> serve(connection));
            }
        } catch (IOException _) {
            // The server was closed.
        }
    }

    private void serve(Socket connection) {
        try (connection) {
            var in = new BufferedInputStream(connection.getInputStream());
            while (true) {
                Request request = read(in, connection);
                requests.add(request);
                handler.handle(request, connection.getOutputStream());
            }
        } catch (IOException | InterruptedException _) {
            // One side hung up, which is how every connection ends.
        }
    }

    private static Request read(InputStream in, Socket connection) throws IOException {
        String[] start = line(in).split(" ", -1);
        Map<String, String> headers = new TreeMap<>();
        for (String line = line(in); !line.isEmpty(); line = line(in)) {
            String[] header = line.split(":", 2);
            headers.merge(
                    header[0].toLowerCase(Locale.ROOT), header[1].strip(), (first, second) -> first + ", " + second);
        }
        byte[] body = in.readNBytes(Integer.parseInt(headers.getOrDefault("content-length", "0")));
        return new Request(start[0], start[1], headers, new String(body, UTF_8), connection);
    }

    private static String line(InputStream in) throws IOException {
        var line = new StringBuilder();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0) {
                throw new EOFException();
            }
            line.append((char) next);
        }
        return new String(line.toString().getBytes(ISO_8859_1), UTF_8).strip();
    }
}
