package io.regolith.server;

import io.quarkus.vertx.http.HttpServerOptionsCustomizer;
import io.quarkus.vertx.http.runtime.VertxHttpRecorder;
import io.regolith.guard.ManagementAddress;
import io.regolith.settings.Settings;
import io.vertx.core.Vertx;
import io.vertx.core.http.ClientAuth;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.net.KeyCertOptions;
import io.vertx.core.net.TrustOptions;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Set;

/** Adds TLS to Quarkus's listener, and the management port beside it. */
@Singleton
final class Listeners implements HttpServerOptionsCustomizer {
    private static final Duration RELOAD_INTERVAL = Duration.ofSeconds(2);

    private final Settings settings;
    private final Vertx vertx;

    Listeners(Settings settings, Vertx vertx) {
        this.settings = settings;
        this.vertx = vertx;
    }

    @Override
    public void customizeHttpsServer(HttpServerOptions options) {
        TlsFiles.of(settings).ifPresent(files -> {
            var tls = new LiveTls(files);
            options.setSsl(true)
                    .setEnabledSecureTransportProtocols(Set.of("TLSv1.2", "TLSv1.3"))
                    .setKeyCertOptions(KeyCertOptions.wrap(tls));
            if (files.clientAuthorities().isPresent()) {
                // A certificate is not demanded, since other callers bring tokens.
                options.setClientAuth(ClientAuth.REQUEST).setTrustOptions(TrustOptions.wrap(tls));
            }
            vertx.setPeriodic(RELOAD_INTERVAL.toMillis(), _ -> Thread.startVirtualThread(tls::reload));
        });
    }

    /** The routes are the main listener's, of which the filter lets only health and metrics through on this port. */
    void openManagementPort() {
        int idleSeconds = Math.clamp(settings.get(ServerSettings.IDLE_TIMEOUT).toSeconds(), 1, Integer.MAX_VALUE);
        settings.get(ManagementAddress.SETTING)
                .ifPresent(address -> vertx.createHttpServer(new HttpServerOptions().setIdleTimeout(idleSeconds))
                        .requestHandler(VertxHttpRecorder.getRootHandler())
                        .listen(address.port(), address.host().orElse(settings.get(ServerSettings.HOST)))
                        .toCompletionStage()
                        .toCompletableFuture()
                        .join());
    }
}
