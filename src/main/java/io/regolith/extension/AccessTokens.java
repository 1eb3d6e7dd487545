package io.regolith.extension;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.regolith.builtin.Limits;
import io.regolith.builtin.encoding.UrlPart;
import io.regolith.builtin.http.Tls;
import io.regolith.outbound.OutboundClient;
import io.regolith.outbound.OutboundException;
import io.regolith.outbound.OutboundRequest;
import io.regolith.outbound.OutboundResponse;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Base64;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A bearer token, from OAuth2's client credentials grant (RFC 6749, section 4.4). Thread-safe. */
public final class AccessTokens {
    /** A token is renewed this long before it ends, so that it does not expire on its way. */
    private static final Duration MARGIN = Duration.ofSeconds(10);

    private static final int MAX_ANSWER_BYTES = 1 << 20;
    private static final Token NONE = new Token("", Instant.MIN);

    private final OutboundClient client;
    private final ClientGrant grant;
    private final Supplier<Tls> tls;
    private final InstantSource clock;

    private final Outage outage = new Outage("OAuth2 token endpoint");
    private final Lock renewal = new ReentrantLock();
    private volatile Token token = NONE;

    public AccessTokens(OutboundClient client, ClientGrant grant, Supplier<Tls> tls, InstantSource clock) {
        this.client = client;
        this.grant = grant;
        this.tls = tls;
        this.clock = clock;
    }

    /** As {@link #current(Deadline)}. */
    public String current(Duration timeout) throws SiblingException {
        return current(Deadline.after(timeout));
    }

    /** A token that has not expired. When one is due, one caller fetches it and the others wait. */
    String current(Deadline deadline) throws SiblingException {
        Token held = token;
        if (isFresh(held)) {
            return held.value();
        }
        awaitTurn(deadline);
        try {
            held = token;
            if (!isFresh(held)) {
                held = fetch(deadline);
                token = held;
                outage.end();
            }
            return held.value();
        } finally {
            renewal.unlock();
        }
    }

    /** Forgets a token that a service has refused, unless it has been replaced already. A race costs one more fetch. */
    public void discard(String refused) {
        if (token.value().equals(refused)) {
            token = NONE;
        }
    }

    private boolean isFresh(Token held) {
        return clock.instant().isBefore(held.renewAt());
    }

    private void awaitTurn(Deadline deadline) throws SiblingException {
        try {
            if (renewal.tryLock(deadline.remaining().toNanos(), TimeUnit.NANOSECONDS)) {
                return;
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
        throw outage.begin("no token came in time");
    }

    /** Every server should take the credentials in a header, but some want them in the form. */
    private Token fetch(Deadline deadline) throws SiblingException {
        Instant asked = clock.instant();
        String escapedId = UrlPart.QUERY.escape(grant.clientId());
        String escapedSecret = UrlPart.QUERY.escape(grant.clientSecret().reveal());
        String basic = Base64.getEncoder().encodeToString((escapedId + ":" + escapedSecret).getBytes(UTF_8));
        try {
            OutboundResponse answer = client.send(
                    form("", deadline).header("Authorization", "Basic " + basic).build());
            if (answer.status() / 100 == 4) {
                String credentials = "&client_id=" + escapedId + "&client_secret=" + escapedSecret;
                answer = client.send(form(credentials, deadline).build());
            }
            if (!answer.isSuccess()) {
                throw outage.begin("it answered with status " + answer.status() + "; check the client id and secret");
            }
            return read(new JsonReader(Limits.MAX_DEPTH).read(answer.body()), asked);
        } catch (OutboundException failure) {
            throw outage.begin(String.valueOf(failure.getMessage()));
        } catch (JsonException _) {
            throw outage.begin("its answer is not JSON");
        }
    }

    private OutboundRequest.Builder form(String credentials, Deadline deadline) {
        var fields = new StringBuilder("grant_type=client_credentials");
        grant.parameters()
                .forEach((name, value) ->
                        fields.append("&%s=%s".formatted(UrlPart.QUERY.escape(name), UrlPart.QUERY.escape(value))));
        OutboundRequest.Builder request =
                OutboundRequest.builder(grant.origin(), "POST", grant.endpoint().toString());
        grant.headers().forEach((name, value) -> request.header(name, value.reveal()));
        return request.tls(tls.get())
                .header("Content-Type", "application/x-www-form-urlencoded")
                .header("Accept", "application/json")
                .body((fields + credentials).getBytes(UTF_8))
                .followRedirects(false)
                .maxResponseBytes(MAX_ANSWER_BYTES)
                .timeout(deadline.remaining());
    }

    private Token read(RegoValue answer, Instant asked) throws SiblingException {
        if (answer instanceof RegoObject fields
                && fields.get("access_token") instanceof RegoString value
                && value.value().matches("\\p{Graph}+")) {
            return new Token(value.value(), renewalTime(asked, fields.get("expires_in")));
        }
        throw outage.begin("its answer has no access_token");
    }

    /** A token without a lifetime serves until it is refused. Some servers write the lifetime as a string. */
    private static Instant renewalTime(Instant asked, @Nullable RegoValue expiresIn) {
        int seconds =
                switch (expiresIn) {
                    case RegoNumber number -> (int) number.doubleValue();
                    case RegoString text when text.value().matches("\\d{1,9}") -> Integer.parseInt(text.value());
                    case null, default -> 0;
                };
        if (seconds == 0) {
            return Instant.MAX;
        }
        Duration lifetime = Duration.ofSeconds(seconds);
        boolean brief = lifetime.compareTo(MARGIN.multipliedBy(2)) < 0;
        return asked.plus(brief ? lifetime.dividedBy(2) : lifetime.minus(MARGIN));
    }

    private record Token(String value, Instant renewAt) {}
}
