package io.regolith.server;

import io.quarkus.vertx.http.HttpServerOptionsCustomizer;
import io.quarkus.vertx.http.runtime.VertxHttpRecorder;
import io.regolith.access.AccessSettings;
import io.regolith.guard.DoorPort;
import io.regolith.guard.ManagementAddress;
import io.regolith.settings.Settings;
import io.vertx.core.AbstractVerticle;
import io.vertx.core.DeploymentOptions;
import io.vertx.core.Handler;
import io.vertx.core.Promise;
import io.vertx.core.Verticle;
import io.vertx.core.Vertx;
import io.vertx.core.http.ClientAuth;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.KeyCertOptions;
import io.vertx.core.net.TrustOptions;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Adds TLS to Quarkus's listener, and the management port and the doors' ports beside it. */
@Singleton
final class Listeners implements HttpServerOptionsCustomizer {
    private static final Duration RELOAD_INTERVAL = Duration.ofSeconds(2);

    /** As on Quarkus's own listener. */
    private static final int MAX_HEADER_SIZE = 20 * 1024;

    private final Settings settings;
    private final Vertx vertx;
    private final @Nullable LiveTls tls;

    Listeners(Settings settings, Vertx vertx) {
        this.settings = settings;
        this.vertx = vertx;
        this.tls = TlsFiles.of(settings).map(LiveTls::new).orElse(null);
        if (tls != null) {
            vertx.setPeriodic(RELOAD_INTERVAL.toMillis(), _ -> Thread.startVirtualThread(tls::reload));
        }
    }

    @Override
    public void customizeHttpsServer(HttpServerOptions options) {
        if (tls == null) {
            return;
        }
        options.setSsl(true)
                .setEnabledSecureTransportProtocols(Set.of("TLSv1.2", "TLSv1.3"))
                .setKeyCertOptions(KeyCertOptions.wrap(tls));
        if (settings.get(AccessSettings.CLIENT_CA).isPresent()) {
            // A certificate is not demanded, since other callers bring tokens.
            options.setClientAuth(ClientAuth.REQUEST).setTrustOptions(TrustOptions.wrap(tls));
        }
    }

    /** The routes are the main listener's, of which {@link io.regolith.guard.Ports} lets only each port's own through. */
    void openFurtherPorts() {
        String host = settings.get(ServerSettings.HOST);
        Handler<HttpServerRequest> routes = VertxHttpRecorder.getRootHandler();
        settings.get(ManagementAddress.SETTING)
                .ifPresent(address -> listen(options(address.host().orElse(host), address.port()), routes));
        for (DoorPort door : settings.get(DoorPort.SETTING)) {
            HttpServerOptions options = options(host, door.port()).setUseAlpn(true);
            customizeHttpsServer(options);
            listen(
                    options,
                    request -> routes.handle(new PrefixedRequest(door.door().prefix(), request)));
        }
    }

    private HttpServerOptions options(String host, int port) {
        return new HttpServerOptions()
                .setHost(host)
                .setPort(port)
                .setMaxHeaderSize(MAX_HEADER_SIZE)
                .setIdleTimeout(
                        Math.clamp(settings.get(ServerSettings.IDLE_TIMEOUT).toSeconds(), 1, Integer.MAX_VALUE));
    }

    /** Vert.x shares a port's connections out among the servers on it, and each verticle has an event loop. */
    private void listen(HttpServerOptions options, Handler<HttpServerRequest> routes) {
        Supplier<Verticle> server = () -> new AbstractVerticle() {
            @Override
            public void start(Promise<Void> started) {
                getVertx()
                        .createHttpServer(options)
                        .requestHandler(routes)
                        .listen()
                        .<Void>mapEmpty()
                        .onComplete(started);
            }
        };
        var onEachCore =
                new DeploymentOptions().setInstances(Runtime.getRuntime().availableProcessors());
        vertx.deployVerticle(server, onEachCore)
                .toCompletionStage()
                .toCompletableFuture()
                .join();
    }
}
