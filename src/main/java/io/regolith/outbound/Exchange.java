package io.regolith.outbound;

import io.regolith.outbound.OutboundClient.Transport;
import io.regolith.outbound.OutboundException.Reason;
import java.io.IOException;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.util.Locale;
import javax.net.ssl.SSLException;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.core5.concurrent.Cancellable;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpHeaders;
import org.apache.hc.core5.http.MessageConstraintException;
import org.apache.hc.core5.http.NoHttpResponseException;
import org.apache.hc.core5.io.Closer;

/** One request and its redirects, on a thread of its own. */
final class Exchange {
    private static final int MAX_REDIRECTS = 20;

    private final OutboundClient client;
    private final OutboundRequest request;

    private volatile Cancellable inFlight = () -> false;
    private volatile boolean readingBody;

    Exchange(OutboundClient client, OutboundRequest request) {
        this.client = client;
        this.request = request;
    }

    OutboundResponse run() throws OutboundException {
        Hop hop = Hop.first(request);
        for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
            try (Transport transport = client.transportTo(hop.target().host(), hop.origin(), request.tls)) {
                ClassicHttpResponse response = open(transport, hop);
                try {
                    Header location = response.getFirstHeader(HttpHeaders.LOCATION);
                    if (location == null || !isFollowed(response.getCode(), location.getValue())) {
                        readingBody = true;
                        return new ResponseReader(request.maxResponseBytes, hop.asksForGzip()).read(response);
                    }
                    hop = hop.redirected(response.getCode(), Wire.decode(location.getValue()));
                } finally {
                    // A body that was read has freed its connection. Closing alone would drain one that was not.
                    abort();
                    Closer.closeQuietly(response);
                }
            }
        }
        throw new OutboundException(Reason.LIMIT, "the request passed the limit of " + MAX_REDIRECTS + " redirects");
    }

    /** Drops the connection in use, if there is one. Any thread may call this. */
    void abort() {
        inFlight.cancel();
    }

    OutboundException timedOut() {
        return new OutboundException(
                readingBody ? Reason.BODY_TIMEOUT : Reason.TIMEOUT,
                "the request passed its time limit of " + request.timeout.toMillis() + " ms");
    }

    private boolean isFollowed(int status, String location) {
        return request.followRedirects && Hop.isRedirect(status) && !location.isEmpty();
    }

    private ClassicHttpResponse open(Transport transport, Hop hop) throws OutboundException {
        HttpUriRequestBase message = hop.toMessage();
        inFlight = message;
        if (Thread.currentThread().isInterrupted()) {
            throw timedOut();
        }
        try {
            return transport.pool().executeOpen(hop.target().toHttpHost(), message, null);
        } catch (IOException failure) {
            throw explained(failure, hop.target());
        }
    }

    /** In Go's words where it has some, because a policy can read the message and match it. */
    private static OutboundException explained(IOException failure, Target target) {
        return switch (failure) {
            case Resolver.RefusedHostException _ -> OutboundClient.refusal(target.host());
            case UnknownHostException unknown -> OutboundClient.noSuchHost(target.host(), unknown);
            case MessageConstraintException _ ->
                new OutboundException(
                        Reason.LIMIT,
                        "the response passed the limit of %d headers of %d bytes each"
                                .formatted(Connections.MAX_HEADERS, Connections.MAX_LINE_BYTES));
            case ConnectException _ ->
                network("dial tcp " + target.hostAndPort() + ": connect: " + lastClause(failure), failure);
            case NoHttpResponseException _ -> network("EOF", failure);
            case SSLException _ -> network("tls: " + failure.getMessage(), failure);
            default -> network(target.hostAndPort() + ": " + failure.getMessage(), failure);
        };
    }

    private static OutboundException network(String message, IOException cause) {
        return new OutboundException(Reason.NETWORK, message, cause);
    }

    /** The system's own words, such as "connection refused". */
    private static String lastClause(IOException failure) {
        String message = String.valueOf(failure.getMessage());
        return message.substring(message.lastIndexOf(':') + 1).strip().toLowerCase(Locale.ROOT);
    }
}
