package io.regolith.extension;

import io.regolith.extension.SiblingException.Reason;
import io.regolith.outbound.OutboundClient;
import io.regolith.outbound.OutboundException;
import io.regolith.outbound.OutboundRequest;
import io.regolith.outbound.OutboundResponse;
import io.regolith.outbound.UrlOrigin;
import io.regolith.settings.Setting;
import io.regolith.settings.Settings;
import io.regolith.value.JsonWriter;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The client of one of XFSC's other services. Calls block. Thread-safe. */
public final class Sibling {
    private final String name;
    private final Setting<Optional<URI>> addressSetting;
    private final @Nullable URI address;
    private final Duration timeout;
    private final int maxAnswerBytes;
    private final OutboundClient client;
    private final @Nullable AccessTokens tokens;
    private final Outage outage;

    /** Without {@code tokens}, requests carry no credentials. */
    Sibling(
            String name,
            Setting<Optional<URI>> addressSetting,
            Settings settings,
            OutboundClient client,
            @Nullable AccessTokens tokens) {
        this.name = name;
        this.addressSetting = addressSetting;
        this.address = settings.get(addressSetting).orElse(null);
        this.timeout = settings.get(ExtensionSettings.TIMEOUT);
        this.maxAnswerBytes = (int) settings.get(ExtensionSettings.MAX_SIZE).bytes();
        this.client = client;
        this.tokens = tokens;
        this.outage = new Outage(name);
    }

    public boolean isConfigured() {
        return address != null;
    }

    /** Returns the answer, whatever its status. */
    public OutboundResponse send(SiblingRequest request) throws SiblingException {
        return send(request, timeout);
    }

    /** As {@link #send(SiblingRequest)}, for a caller who may have less time than the operator allows. */
    OutboundResponse send(SiblingRequest request, Duration patience) throws SiblingException {
        if (!isConfigured()) {
            throw new SiblingException(
                    Reason.NOT_CONFIGURED, "the " + name + " has no address; set " + addressSetting.name());
        }
        var deadline = Deadline.after(patience.compareTo(timeout) < 0 ? patience : timeout);
        if (tokens == null) {
            return exchange(request, null, deadline);
        }
        String token = tokens.current(deadline);
        OutboundResponse answer = exchange(request, token, deadline);
        if (answer.status() != 401) {
            return answer;
        }
        // The token may have been revoked. A refused request had no effect, so even a POST can be sent again.
        tokens.discard(token);
        return exchange(request, tokens.current(deadline), deadline);
    }

    String name() {
        return name;
    }

    private OutboundResponse exchange(SiblingRequest request, @Nullable String token, Deadline deadline)
            throws SiblingException {
        OutboundRequest.Builder outbound = OutboundRequest.builder(
                        UrlOrigin.OPERATOR, request.method(), address + request.path())
                .maxResponseBytes(maxAnswerBytes)
                .timeout(deadline.remaining());
        request.headers().forEach(outbound::header);
        if (token != null) {
            outbound.header("Authorization", "Bearer " + token);
        }
        if (request.body() != null) {
            outbound.header("Content-Type", "application/json").body(JsonWriter.PLAIN.toBytes(request.body()));
        }
        try {
            OutboundResponse answer = client.send(outbound.build());
            outage.end();
            return answer;
        } catch (OutboundException failure) {
            throw explain(failure);
        }
    }

    private SiblingException explain(OutboundException failure) {
        return switch (failure.reason()) {
            case INVALID -> new SiblingException(Reason.INVALID_REQUEST, "a value cannot be sent to the " + name);
            case REFUSED ->
                new SiblingException(
                        Reason.UNUSABLE_ANSWER, "the " + name + " redirects to a host that is not allowed");
            case LIMIT ->
                new SiblingException(
                        Reason.UNUSABLE_ANSWER,
                        "the " + name + " redirects too often, or its answer passes " + ExtensionSettings.MAX_SIZE);
            case TIMEOUT, NETWORK, BODY_TIMEOUT, BODY_BROKEN -> outage.begin(String.valueOf(failure.getMessage()));
        };
    }
}
