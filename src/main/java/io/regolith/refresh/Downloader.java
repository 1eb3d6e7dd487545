package io.regolith.refresh;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.regolith.catalog.Content;
import io.regolith.catalog.DataConfig;
import io.regolith.outbound.OutboundClient;
import io.regolith.outbound.OutboundException;
import io.regolith.outbound.OutboundRequest;
import io.regolith.outbound.OutboundResponse;
import io.regolith.outbound.UrlOrigin;
import io.regolith.settings.Settings;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.time.Duration;

/** Makes the request of a {@code data-config.json}, behind the egress guard and within the limits. */
@Singleton
final class Downloader {
    private final Provider<OutboundClient> client;
    private final Duration timeout;
    private final int maxBytes;

    Downloader(Provider<OutboundClient> client, Settings settings) {
        this.client = client;
        this.timeout = settings.get(RefreshSettings.TIMEOUT);
        this.maxBytes = Math.toIntExact(settings.get(RefreshSettings.MAX_SIZE).bytes());
    }

    /** Only a 200 counts: any other success may stand for a part of the data, or for none. */
    Content fetch(DataConfig.Download download) throws DownloadException {
        OutboundRequest.Builder request = OutboundRequest.builder(UrlOrigin.USER, download.method(), download.url())
                .header("Accept", "application/json, */*;q=0.1")
                .timeout(timeout)
                .maxResponseBytes(maxBytes);
        String body = download.body();
        if (body != null) {
            request.header("Content-Type", "application/json").body(body.getBytes(UTF_8));
        }
        try {
            OutboundResponse response = client.get().send(request.build());
            if (response.status() != 200) {
                throw new DownloadException("the server answered with the status " + response.status());
            }
            return Content.of(response.body());
        } catch (OutboundException failure) {
            throw new DownloadException(String.valueOf(failure.getMessage()));
        }
    }
}
