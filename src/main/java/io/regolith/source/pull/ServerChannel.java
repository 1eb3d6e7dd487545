package io.regolith.source.pull;

import io.regolith.catalog.Content;
import io.regolith.extension.AccessTokens;
import io.regolith.extension.SiblingException;
import io.regolith.opabundle.OpaBundle;
import io.regolith.outbound.OutboundClient;
import io.regolith.outbound.OutboundException;
import io.regolith.outbound.OutboundRequest;
import io.regolith.outbound.OutboundResponse;
import io.regolith.settings.ByteSize;
import io.regolith.settings.SettingException;
import io.regolith.settings.Settings;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A bundle on a server that speaks OPA's bundle service API, or on any web server. Thread-safe. */
final class ServerChannel implements Channel {
    private static final int OK = 200;
    private static final int NOT_MODIFIED = 304;
    private static final int UNAUTHORIZED = 401;

    private final BundleLocation.Remote remote;
    private final BundleServer server;
    private final String modes;
    private final OutboundClient client;
    private final Duration timeout;
    private final ByteSize maxSize;
    private final @Nullable AccessTokens tokens;

    ServerChannel(BundleLocation.Remote remote, boolean takesDeltas, OutboundClient client, Settings settings) {
        this.remote = remote;
        this.server = remote.server();
        this.modes = takesDeltas ? "modes=snapshot,delta" : "modes=snapshot";
        this.client = client;
        this.timeout = settings.get(PullSettings.TIMEOUT);
        this.maxSize = settings.get(PullSettings.MAX_SIZE);
        this.tokens = server.oauth2()
                .map(grant -> new AccessTokens(client, grant, server.tls()::read, InstantSource.system()))
                .orElse(null);
    }

    @Override
    public Optional<Archive> get(String tag) throws PullException {
        return download(tag, Duration.ZERO);
    }

    @Override
    public Optional<Archive> await(String tag) throws PullException {
        return download(tag, remote.longPoll());
    }

    private Optional<Archive> download(String tag, Duration wait) throws PullException {
        OutboundResponse answer;
        try {
            answer = send(request(tag, wait));
        } catch (OutboundException failure) {
            boolean tooLarge = failure.reason() == OutboundException.Reason.LIMIT;
            throw new PullException(failure.getMessage() + (tooLarge ? "; see " + PullSettings.MAX_SIZE : ""));
        } catch (SiblingException | SettingException failure) {
            throw new PullException(failure.getMessage());
        }
        if (answer.status() == NOT_MODIFIED && !tag.isEmpty()) {
            return Optional.empty();
        }
        if (answer.status() != OK) {
            throw new PullException("the server answered with status " + answer.status());
        }
        String newTag = answer.header("ETag").orElse("");
        // A server tells by this type that it can hold a request.
        boolean holds = answer.header("Content-Type")
                .filter(OpaBundle.MEDIA_TYPE::equals)
                .isPresent();
        boolean canAwait = holds && !newTag.isEmpty() && remote.longPoll().isPositive();
        return Optional.of(new Archive(Content.of(answer.body()), newTag, canAwait));
    }

    private OutboundRequest.Builder request(String tag, Duration wait) {
        OutboundRequest.Builder request = OutboundRequest.builder(
                        server.origin(), "GET", remote.url().toString())
                .header("Prefer", wait.isZero() ? modes : modes + ";wait=" + wait.toSeconds())
                // Or an archive that is stored with Content-Encoding: gzip would arrive half unpacked.
                .header("Accept-Encoding", "identity")
                .timeout(timeout.plus(wait))
                .maxResponseBytes(Math.toIntExact(maxSize.bytes()))
                .tls(server.tls().read());
        server.headers().forEach((name, value) -> request.header(name, value.reveal()));
        server.bearer()
                .ifPresent(bearer -> request.header(
                        "Authorization", bearer.scheme() + " " + bearer.token().reveal()));
        return tag.isEmpty() ? request : request.header("If-None-Match", tag);
    }

    /** A token can be revoked before it expires, so one that is refused is replaced once. */
    private OutboundResponse send(OutboundRequest.Builder request) throws OutboundException, SiblingException {
        if (tokens == null) {
            return client.send(request.build());
        }
        String token = tokens.current(timeout);
        OutboundResponse answer = sendWith(token, request);
        if (answer.status() != UNAUTHORIZED) {
            return answer;
        }
        tokens.discard(token);
        return sendWith(tokens.current(timeout), request);
    }

    private OutboundResponse sendWith(String token, OutboundRequest.Builder request) throws OutboundException {
        return client.send(request.header("Authorization", "Bearer " + token).build());
    }
}
