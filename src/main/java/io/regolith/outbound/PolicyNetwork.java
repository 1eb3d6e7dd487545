package io.regolith.outbound;

import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.EvaluationException;
import io.regolith.builtin.http.Network;
import io.regolith.builtin.http.NetworkException;
import io.regolith.builtin.http.NetworkException.Kind;
import io.regolith.builtin.net.IpAddress;
import java.time.Duration;
import java.util.List;

/** Gives policies the outbound client, always behind the guard. */
public final class PolicyNetwork implements Network {
    private final OutboundClient client;

    public PolicyNetwork(OutboundClient client) {
        this.client = client;
    }

    @Override
    public Response send(Request request, Duration timeout, int maxResponseBytes) throws NetworkException {
        OutboundRequest.Builder outbound = OutboundRequest.builder(UrlOrigin.USER, request.method(), request.url())
                .body(request.body())
                .followRedirects(request.followRedirects())
                .tls(request.tls())
                .timeout(timeout)
                .maxResponseBytes(maxResponseBytes);
        request.headers().forEach(outbound::header);
        try {
            OutboundResponse response = client.send(outbound.build());
            return new Response(response.status(), response.reason(), response.headers(), response.body());
        } catch (OutboundException failure) {
            throw translated(failure);
        }
    }

    @Override
    public List<IpAddress> lookUp(String name, Duration timeout) throws NetworkException {
        try {
            return client.lookUp(name, timeout);
        } catch (OutboundException failure) {
            throw translated(failure);
        }
    }

    private static NetworkException translated(OutboundException failure) {
        String message = String.valueOf(failure.getMessage());
        Kind kind =
                switch (failure.reason()) {
                    case REFUSED -> throw new EvaluationException(ErrorCode.REFUSED, message);
                    case LIMIT -> throw new EvaluationException(ErrorCode.LIMIT, message);
                    case INVALID, NETWORK -> Kind.NO_RESPONSE;
                    case TIMEOUT -> Kind.TIMEOUT;
                    case BODY_TIMEOUT, BODY_BROKEN -> Kind.INCOMPLETE_BODY;
                };
        return new NetworkException(kind, message);
    }
}
