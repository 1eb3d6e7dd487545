package io.regolith.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.nats.client.Connection;
import io.nats.client.ErrorListener;
import io.nats.client.Nats;
import io.nats.client.Options;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * A connection to NATS that is opened when a message needs it. The client's own reconnecting is off, because it would
 * keep messages in memory that the job queue also sends again. One thread publishes at a time.
 */
final class NatsPublisher {
    private static final Duration TIMEOUT = Duration.ofSeconds(5);

    private final String servers;
    private final String subject;

    private volatile @Nullable Connection connection;

    NatsPublisher(String servers, String subject) {
        this.servers = servers;
        this.subject = subject;
    }

    /** Returns once the server has accepted the message. */
    void publish(String message) throws IOException {
        try {
            Connection open = connected();
            open.clearLastError();
            open.publish(subject, message.getBytes(UTF_8));
            // The server answers in order, so a refusal, such as a missing permission, arrives before this returns.
            open.flush(TIMEOUT);
            String refusal = open.getLastError();
            if (refusal != null && !refusal.isEmpty()) {
                throw new IOException(refusal);
            }
        } catch (TimeoutException | IllegalStateException lost) {
            disconnect();
            throw new IOException("the connection was lost", lost);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new IOException("the service is stopping", interrupted);
        }
    }

    void disconnect() {
        Connection open = connection;
        connection = null;
        try {
            if (open != null) {
                open.close();
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    private Connection connected() throws IOException, InterruptedException {
        Connection open = connection;
        if (open == null || open.getStatus() != Connection.Status.CONNECTED) {
            disconnect();
            open = connect();
            connection = open;
        }
        return open;
    }

    private Connection connect() throws IOException, InterruptedException {
        var trouble = new Trouble();
        try {
            return Nats.connect(Options.builder()
                    .server(servers)
                    .connectionName("regolith")
                    .connectionTimeout(TIMEOUT)
                    .noReconnect()
                    .errorListener(trouble)
                    .build());
        } catch (IOException failure) {
            // The client's message lists the URLs, with any password.
            throw new IOException("cannot connect to " + NotifySettings.NATS_URL + trouble.last, failure);
        }
    }

    /** Remembers why connecting failed, in place of the client's own log lines for each try. */
    private static final class Trouble implements ErrorListener {
        private volatile String last = "";

        @Override
        public void errorOccurred(Connection connection, String error) {
            last = ": " + error;
        }

        @Override
        public void exceptionOccurred(Connection connection, Exception exception) {
            if (last.isEmpty()) {
                Throwable cause = exception.getCause() == null ? exception : exception.getCause();
                last = ": " + cause.getClass().getSimpleName();
            }
        }
    }
}
