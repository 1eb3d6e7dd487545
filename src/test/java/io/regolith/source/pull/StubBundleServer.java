package io.regolith.source.pull;

import static io.regolith.testing.LoopbackServer.head;
import static io.regolith.testing.LoopbackServer.response;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.regolith.catalog.Content;
import io.regolith.opabundle.OpaBundle;
import io.regolith.opabundle.Tarball;
import io.regolith.testing.LoopbackServer;
import io.regolith.testing.LoopbackServer.Request;
import java.io.IOException;
import java.io.OutputStream;
import java.net.ServerSocket;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import javax.net.ServerSocketFactory;
import org.jspecify.annotations.Nullable;

/** A server of OPA's bundle service API: it has ETags, holds long polls and sends deltas. */
final class StubBundleServer implements AutoCloseable {
    private final Map<String, Edition> editions = new HashMap<>();
    private final LoopbackServer server;
    private int published;
    private volatile Predicate<Request> admitted = _ -> true;

    /** The delta leads here from the edition before. */
    private record Edition(
            String tag,
            Content snapshot,
            String tagBefore,
            @Nullable Content delta) {}

    StubBundleServer() {
        this(LoopbackServer.listen(ServerSocketFactory.getDefault()));
    }

    StubBundleServer(ServerSocket listener) {
        this.server = new LoopbackServer(listener, this::handle);
    }

    /** An archive of these paths and texts, in turns. */
    static byte[] archive(String... pathsAndTexts) {
        SortedMap<String, byte[]> files = new TreeMap<>();
        for (int index = 0; index < pathsAndTexts.length; index += 2) {
            files.put(pathsAndTexts[index], pathsAndTexts[index + 1].getBytes(UTF_8));
        }
        return Tarball.write(new OpaBundle(files));
    }

    void publish(String path, byte[] snapshot) {
        publish(path, snapshot, null);
    }

    /** Sends the delta to whoever has the edition before, whatever modes they ask for. */
    synchronized void publish(String path, byte[] snapshot, byte @Nullable [] delta) {
        String before = editions.get(path) instanceof Edition last ? last.tag() : "";
        published++;
        editions.put(
                path,
                new Edition(
                        "\"" + published + "\"",
                        Content.of(snapshot),
                        before,
                        delta == null ? null : Content.of(delta)));
        notifyAll();
    }

    void admitOnly(Predicate<Request> test) {
        admitted = test;
    }

    String url() {
        return server.url();
    }

    List<Request> requests() {
        return server.requests();
    }

    @Override
    public void close() throws IOException {
        server.close();
    }

    private synchronized void handle(Request request, OutputStream out) throws IOException, InterruptedException {
        String known = request.headers().get("if-none-match");
        Edition edition = editions.get(request.target());
        if (edition == null || !admitted.test(request)) {
            out.write(response(edition == null ? "404 Not Found" : "401 Unauthorized", ""));
            return;
        }
        while (edition.tag().equals(known) && request.headers().get("prefer").contains("wait=")) {
            wait();
            edition = editions.get(request.target());
        }
        if (edition.tag().equals(known)) {
            out.write(response("304 Not Modified", ""));
            return;
        }
        byte[] body = (edition.delta() != null && edition.tagBefore().equals(known)
                        ? edition.delta()
                        : edition.snapshot())
                .bytes();
        out.write(head("200 OK", body.length, "ETag: " + edition.tag(), "Content-Type: " + OpaBundle.MEDIA_TYPE)
                .getBytes(UTF_8));
        out.write(body);
    }
}
