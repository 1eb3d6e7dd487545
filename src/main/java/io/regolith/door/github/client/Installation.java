package io.regolith.door.github.client;

import com.fasterxml.jackson.databind.JsonNode;
import io.regolith.door.github.client.GitHubException.Kind;
import io.regolith.door.github.client.Transport.Page;
import io.regolith.settings.Secret;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The App in one account, where it has a token and a rate limit of its own. Safe to share. */
final class Installation {
    private static final Duration RENEWAL_MARGIN = Duration.ofMinutes(1);

    /** GitHub asks for this much when it names no time, and for more each time that it happens again. */
    private static final Duration FIRST_PAUSE = Duration.ofMinutes(1);

    private static final Duration LONGEST_PAUSE = Duration.ofHours(1);

    private final Transport transport;
    private final long id;
    private final Supplier<String> appJwt;
    private volatile @Nullable Token token;
    private volatile @Nullable Limit limit;

    private record Token(Secret secret, Instant renewAt) {}

    private record Limit(GitHubException answer, Duration pause, Instant end) {}

    Installation(Transport transport, long id, Supplier<String> appJwt) {
        this.transport = transport;
        this.id = id;
        this.appJwt = appJwt;
    }

    /** While a rate limit lasts this fails without a call, since GitHub bans an App that goes on calling. */
    Page call(String url, @Nullable RegoValue body) {
        Limit last = limit;
        Instant now = Instant.now();
        if (last != null && now.isBefore(last.end())) {
            throw last.answer().withPause(Duration.between(now, last.end()).plusMillis(1));
        }
        try {
            Page page = callWithToken(url, body);
            forget(last);
            return page;
        } catch (GitHubException failure) {
            throw failure.kind() == Kind.RATE_LIMIT ? rest(failure, last) : failure;
        }
    }

    private Page callWithToken(String url, @Nullable RegoValue body) {
        Token used = token(null);
        try {
            return transport.call(url, used.secret().reveal(), body);
        } catch (GitHubException failure) {
            if (failure.status() != 401) {
                throw failure;
            }
            return transport.call(url, token(used).secret().reveal(), body);
        }
    }

    private synchronized Token token(@Nullable Token revoked) {
        Token current = token;
        if (current == null || current.equals(revoked) || Instant.now().isAfter(current.renewAt())) {
            current = newToken();
            token = current;
        }
        return current;
    }

    private Token newToken() {
        String url = transport.url("/app/installations/" + id + "/access_tokens");
        try {
            JsonNode answer =
                    transport.call(url, appJwt.get(), RegoObject.EMPTY).body();
            Instant expiry =
                    OffsetDateTime.parse(answer.path("expires_at").asText()).toInstant();
            return new Token(Secret.of(answer.path("token").asText()), expiry.minus(RENEWAL_MARGIN));
        } catch (DateTimeParseException _) {
            throw GitHubException.unusable("GitHub's installation token has no expiry");
        } catch (GitHubException failure) {
            // A 404 here must not pass for the absence of what was asked for.
            throw failure.status() == 404 ? GitHubException.unusable(String.valueOf(failure.getMessage())) : failure;
        }
    }

    private synchronized GitHubException rest(GitHubException answer, @Nullable Limit previous) {
        Duration pause = answer.pause();
        if (pause.isZero()) {
            pause = previous == null
                    ? FIRST_PAUSE
                    : Collections.max(List.of(FIRST_PAUSE, previous.pause().multipliedBy(2)));
        }
        pause = Collections.min(List.of(pause, LONGEST_PAUSE));
        limit = new Limit(answer, pause, Instant.now().plus(pause));
        return answer.withPause(pause);
    }

    /** Another thread may have met a new limit meanwhile. */
    private synchronized void forget(@Nullable Limit over) {
        if (Objects.equals(limit, over)) {
            limit = null;
        }
    }
}
