package io.regolith.cli.remote;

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
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A running Regolith, for the commands that take {@code --server}. */
public final class RemoteService implements AutoCloseable {
    /** A first sync of thousands of policies takes minutes. */
    private static final Duration PATIENCE = Duration.ofMinutes(30);

    private static final int MAX_ANSWER_BYTES = 256 << 20;
    private static final byte[] NO_BODY = {};

    /** The most that the API gives at once. */
    static final int MAX_PAGE = 1000;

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

    /** Throws unless the answer is a success. */
    public OutboundResponse call(String method, Route route) throws CallFailed {
        return call(method, route, NO_BODY);
    }

    public OutboundResponse call(String method, Route route, byte[] body) throws CallFailed {
        OutboundResponse response = exchange(method, route.text(), body);
        if (response.isSuccess()) {
            return response;
        }
        if (response.status() == 401 && token.isEmpty()) {
            throw new CallFailed("the service needs a token; put one in " + AccessSettings.CLIENT_TOKEN, 401, "");
        }
        Document problem = Document.of(response);
        // The second is how XFSC's routes put it.
        String cause = Stream.of(problem.text("detail"), problem.text("message"))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse(response.reason());
        throw new CallFailed(
                "the service answered %d: %s".formatted(response.status(), cause),
                response.status(),
                problem.text("code"));
    }

    /** Calls any path, such as a door's. Redirects are not followed, since most would turn a POST into a GET. */
    public OutboundResponse exchange(String method, String path, byte[] json) throws CallFailed {
        return exchange(method, path, json, Map.of());
    }

    /** As {@link #exchange(String, String, byte[])}, with further headers. */
    public OutboundResponse exchange(String method, String path, byte[] json, Map<String, String> headers)
            throws CallFailed {
        OutboundRequest.Builder request = OutboundRequest.builder(UrlOrigin.OPERATOR, method, url + path);
        headers.forEach(request::header);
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

    @Override
    public void close() {
        client.close();
    }

    Document get(Route route) throws CallFailed {
        return Document.of(call("GET", route));
    }

    /** The first entries of a list that comes in pages. */
    List<Document> list(Route route, String member, int most) throws CallFailed {
        List<Document> entries = new ArrayList<>();
        String cursor = "";
        do {
            OutboundResponse response = call(
                    "GET",
                    route.with("limit", Math.min(MAX_PAGE, most - entries.size()))
                            .with("cursor", cursor));
            Document page = Document.of(response);
            if (!page.has(member)) {
                throw stranger(response);
            }
            entries.addAll(page.list(member));
            cursor = page.text("next");
        } while (!cursor.isEmpty() && entries.size() < most);
        return entries;
    }

    List<Document> policies(String search, String state) throws CallFailed {
        return list(Route.api("policies").with("search", search).with("state", state), "policies", Integer.MAX_VALUE);
    }

    static CallFailed stranger(OutboundResponse response) {
        return new CallFailed("the server answered " + response.status() + ", and not as Regolith does");
    }
}
