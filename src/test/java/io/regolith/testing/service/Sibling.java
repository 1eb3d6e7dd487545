package io.regolith.testing.service;

import static org.awaitility.Awaitility.await;

import io.regolith.testing.LoopbackServer;
import io.regolith.testing.LoopbackServer.Request;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;

/** A server that the service calls in the background, such as a webhook. A test changes its answer as it goes. */
public final class Sibling implements AutoCloseable {
    private final LoopbackServer server = new LoopbackServer(this::handle);

    private volatile byte[] response = LoopbackServer.response("200 OK", "");
    private volatile CountDownLatch gate = new CountDownLatch(0);

    public Sibling answer(int status, String body) {
        response = LoopbackServer.response(status + " Whatever", body);
        return this;
    }

    /** Leaves requests unanswered until {@link #resume}. */
    public Sibling stall() {
        gate = new CountDownLatch(1);
        return this;
    }

    public void resume() {
        gate.countDown();
    }

    public String url() {
        return server.url() + "/secret-path";
    }

    public List<Request> requests() {
        return server.requests();
    }

    /** Waits until at least this many requests have arrived, and returns all that have. */
    public List<Request> awaitRequests(int count) {
        return await().atMost(Duration.ofMinutes(1)).until(this::requests, arrived -> arrived.size() >= count);
    }

    @Override
    public void close() throws IOException {
        server.close();
    }

    private void handle(Request request, OutputStream out) throws IOException, InterruptedException {
        gate.await();
        out.write(response);
    }
}
