package io.regolith.door.github.client;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.regolith.outbound.OutboundClient;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;

/** One GitHub App. Safe to share. */
public final class GitHubClient {
    private final Transport transport;
    private final LoadingCache<Long, Installation> installations;

    public GitHubClient(OutboundClient client, URI apiUrl, String appId, AppKey key) {
        this.transport = new Transport(client, apiUrl);
        this.installations = Caffeine.newBuilder()
                .expireAfterAccess(Duration.ofHours(2))
                .build(id -> new Installation(transport, id, () -> key.jwt(appId, Instant.now())));
    }

    /** The name must be {@code owner/name}, with nothing in it that a URL would have to escape. */
    public RepositoryApi repository(long installation, String name) {
        return new RepositoryApi(installations.get(installation), transport.url("/repos/" + name));
    }
}
