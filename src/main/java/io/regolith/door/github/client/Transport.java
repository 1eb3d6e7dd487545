package io.regolith.door.github.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.regolith.catalog.LogText;
import io.regolith.door.github.client.GitHubException.Kind;
import io.regolith.outbound.OutboundClient;
import io.regolith.outbound.OutboundException;
import io.regolith.outbound.OutboundRequest;
import io.regolith.outbound.OutboundResponse;
import io.regolith.outbound.UrlOrigin;
import io.regolith.settings.Build;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoValue;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Single calls to the API. A credential is sent only to URLs below the configured base, whoever names another. */
final class Transport {
    private static final Duration TIMEOUT = Duration.ofSeconds(20);
    private static final int MAX_RESPONSE_BYTES = 32 << 20;
    private static final int MAX_REDIRECTS = 3;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 307, 308);
    private static final Pattern NEXT_PAGE = Pattern.compile("<([^<>]*)>\\s*;\\s*rel=\"next\"");
    private static final Pattern DOT_SEGMENT = Pattern.compile("(?i)/(?:\\.|%2e){1,2}(?:[/?#]|$)");
    private static final ObjectMapper JSON = new ObjectMapper();

    private final OutboundClient client;
    private final String base;

    /** A successful answer, and the URL of its next page. */
    record Page(int status, JsonNode body, Optional<String> next) {}

    Transport(OutboundClient client, URI base) {
        this.client = client;
        this.base = base.toString();
    }

    String url(String path) {
        return base + path;
    }

    /** A POST if there is a body, and else a GET. A renamed repository answers with redirects. */
    Page call(String url, String bearer, @Nullable RegoValue body) {
        String target = url;
        for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
            requireBelowBase(target);
            OutboundResponse response = send(target, bearer, body);
            if (response.isSuccess()) {
                return page(response, target);
            }
            if (!REDIRECTS.contains(response.status())) {
                throw failure(response, target);
            }
            target = response.header("Location").orElse("");
        }
        throw GitHubException.unusable("GitHub redirected " + pathOf(url) + " too often");
    }

    private void requireBelowBase(String url) {
        if (!url.startsWith(base + "/") || DOT_SEGMENT.matcher(url).find()) {
            throw GitHubException.unusable("GitHub pointed to a URL outside its configured API address");
        }
    }

    private OutboundResponse send(String url, String bearer, @Nullable RegoValue body) {
        OutboundRequest.Builder request = OutboundRequest.builder(
                        UrlOrigin.OPERATOR, body == null ? "GET" : "POST", url)
                .header("Accept", "application/vnd.github+json")
                .header("X-GitHub-Api-Version", "2022-11-28")
                .header("User-Agent", "Regolith/" + Build.VERSION)
                .header("Authorization", "Bearer " + bearer)
                .followRedirects(false)
                .timeout(TIMEOUT)
                .maxResponseBytes(MAX_RESPONSE_BYTES);
        if (body != null) {
            request.header("Content-Type", "application/json").body(JsonWriter.PLAIN.toBytes(body));
        }
        try {
            return client.send(request.build());
        } catch (OutboundException failure) {
            Kind kind =
                    switch (failure.reason()) {
                        case INVALID, REFUSED, LIMIT -> Kind.LASTING;
                        case TIMEOUT, NETWORK, BODY_TIMEOUT, BODY_BROKEN -> Kind.PASSING;
                    };
            throw new GitHubException(
                    kind, 0, Duration.ZERO, "the call of " + pathOf(url) + " failed: " + failure.getMessage());
        }
    }

    private Page page(OutboundResponse response, String url) {
        JsonNode body = json(response)
                .orElseThrow(() -> new GitHubException(
                        Kind.PASSING,
                        response.status(),
                        Duration.ZERO,
                        "GitHub's answer to " + pathOf(url) + " is not JSON"));
        Matcher next = NEXT_PAGE.matcher(String.join(",", response.headers().getOrDefault("link", List.of())));
        return new Page(response.status(), body, next.results().findFirst().map(link -> link.group(1)));
    }

    private GitHubException failure(OutboundResponse response, String url) {
        int status = response.status();
        String said = json(response).map(body -> body.path("message").asText()).orElse("");
        String message =
                "GitHub answered " + status + " to " + pathOf(url) + (said.isEmpty() ? "" : ": " + LogText.of(said));
        Optional<Duration> pause = statedPause(response);
        boolean limited = status == 429
                || (status == 403
                        && (pause.isPresent() || said.toLowerCase(Locale.ROOT).contains("rate limit")));
        if (limited) {
            return new GitHubException(Kind.RATE_LIMIT, status, pause.orElse(Duration.ZERO), message);
        }
        return new GitHubException(status >= 500 ? Kind.PASSING : Kind.LASTING, status, Duration.ZERO, message);
    }

    /** At least a second, since the reset is given in whole seconds of another machine's clock. */
    private static Optional<Duration> statedPause(OutboundResponse response) {
        return number(response, "retry-after")
                .or(() -> number(response, "x-ratelimit-remaining")
                        .filter(remaining -> remaining == 0)
                        .flatMap(_ -> number(response, "x-ratelimit-reset"))
                        .map(reset -> reset - Instant.now().getEpochSecond()))
                .map(seconds -> Duration.ofSeconds(Math.max(1, seconds)));
    }

    private static Optional<Long> number(OutboundResponse response, String header) {
        return response.header(header).filter(text -> text.matches("\\d{1,12}")).map(Long::valueOf);
    }

    private static Optional<JsonNode> json(OutboundResponse response) {
        try {
            return Optional.of(JSON.readTree(response.body()));
        } catch (IOException _) {
            return Optional.empty();
        }
    }

    private String pathOf(String url) {
        return url.substring(base.length()).replaceFirst("\\?.*", "");
    }
}
