package io.regolith.door.github.app;

import com.fasterxml.jackson.databind.JsonNode;
import io.regolith.door.github.GitHubSettings;
import io.regolith.door.github.client.AppKey;
import io.regolith.door.github.client.GitHubClient;
import io.regolith.door.github.client.RepositoryApi;
import io.regolith.outbound.OutboundClient;
import io.regolith.settings.Settings;
import io.regolith.source.Webhook;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The operator's GitHub App, as far as it is configured. */
@Singleton
final class App {
    private final Settings settings;
    private final Provider<OutboundClient> outbound;
    private final Optional<String> id;
    private final Optional<AppKey> key;
    private @Nullable GitHubClient client;

    App(Settings settings, Provider<OutboundClient> outbound) {
        this.settings = settings;
        this.outbound = outbound;
        this.id = settings.get(GitHubSettings.APP_ID);
        this.key = GitHubSettings.appKey(settings);
    }

    boolean canCallGitHub() {
        return id.isPresent() && key.isPresent();
    }

    Optional<Webhook> webhook() {
        return settings.get(GitHubSettings.WEBHOOK_SECRET)
                .map(secret -> new Webhook(Webhook.Provider.GITHUB, secret, false));
    }

    URI apiUrl() {
        return settings.get(GitHubSettings.API_URL);
    }

    String checkName() {
        return settings.get(GitHubSettings.CHECK_NAME);
    }

    int retries() {
        return settings.get(GitHubSettings.RETRIES);
    }

    boolean isAuthorOf(JsonNode checkRun) {
        JsonNode author = checkRun.path("app");
        return checkRun.path("name").asText().equals(checkName())
                || Stream.of("id", "client_id")
                        .anyMatch(
                                name -> id.equals(Optional.of(author.path(name).asText())));
    }

    synchronized RepositoryApi repositoryOf(Delivery delivery) {
        if (client == null) {
            client = new GitHubClient(outbound.get(), apiUrl(), id.orElseThrow(), key.orElseThrow());
        }
        return client.repository(delivery.installation(), delivery.repository());
    }
}
