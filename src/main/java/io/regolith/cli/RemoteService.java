package io.regolith.cli;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import io.regolith.access.AccessSettings;
import io.regolith.outbound.OutboundClient;
import io.regolith.outbound.OutboundException;
import io.regolith.outbound.OutboundRequest;
import io.regolith.outbound.OutboundResponse;
import io.regolith.outbound.OutboundSettings;
import io.regolith.outbound.UrlOrigin;
import io.regolith.settings.Format;
import io.regolith.settings.Secret;
import io.regolith.settings.SettingException;
import io.regolith.settings.Settings;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;

/** A running Regolith, for the commands that take {@code --server}. */
public final class RemoteService implements AutoCloseable {
    /** A first sync of thousands of policies takes minutes. */
    private static final Duration PATIENCE = Duration.ofMinutes(30);

    private static final int MAX_ANSWER_BYTES = 64 << 20;

    /** A later version of the service may answer with more. */
    private static final ObjectMapper JSON = JsonMapper.builder()
            .addModule(new JavaTimeModule())
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();

    private final URI url;
    private final Optional<Secret> token;
    private final OutboundClient client;

    /** Takes the value of {@code --server}. The token comes from a variable, since others can read a command line. */
    public RemoteService(String url, Settings settings) {
        try {
            this.url = Format.BASE_URL.parse(url);
        } catch (IllegalArgumentException invalid) {
            throw new SettingException("--server " + invalid.getMessage());
        }
        this.token = settings.get(AccessSettings.CLIENT_TOKEN);
        this.client = new OutboundClient(settings.get(OutboundSettings.EGRESS_ALLOW));
    }

    /** A call that did not succeed. The message is for the user. */
    public static final class CallFailed extends Exception {
        public CallFailed(String message) {
            super(message);
        }
    }

    /** Calls a route below {@code /api/v1/} without a body. */
    <T> T call(String method, String route, Class<T> answer) throws CallFailed {
        return call(method, route, new byte[0], answer);
    }

    <T> T call(String method, String route, byte[] json, Class<T> answer) throws CallFailed {
        OutboundResponse response = exchange(method, "/api/v1/" + route, json);
        if (response.status() == 401 && token.isEmpty()) {
            throw new CallFailed("the service needs a token; put one in " + AccessSettings.CLIENT_TOKEN);
        }
        try {
            if (response.isSuccess()) {
                return JSON.readValue(response.body(), answer);
            }
            throw new CallFailed("the service answered %d: %s"
                    .formatted(
                            response.status(),
                            JSON.readTree(response.body()).path("detail").asText(response.reason())));
        } catch (IOException _) {
            throw new CallFailed("the server answered " + response.status() + ", and not as Regolith does");
        }
    }

    @Override
    public void close() {
        client.close();
    }

    /** Calls any path, such as a door's. Redirects are not followed, since most would turn a POST into a GET. */
    public OutboundResponse exchange(String method, String path, byte[] json) throws CallFailed {
        OutboundRequest.Builder request = OutboundRequest.builder(UrlOrigin.OPERATOR, method, url + path);
        token.ifPresent(secret -> request.header("Authorization", "Bearer " + secret.reveal()));
        if (json.length > 0) {
            request.header("Content-Type", "application/json").body(json);
        }
        try {
            return client.send(request.followRedirects(false)
                    .timeout(PATIENCE)
                    .maxResponseBytes(MAX_ANSWER_BYTES)
                    .build());
        } catch (OutboundException failure) {
            throw new CallFailed("cannot reach the service: " + failure.getMessage());
        }
    }
}
