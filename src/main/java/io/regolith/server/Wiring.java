package io.regolith.server;

import io.quarkus.runtime.StartupEvent;
import io.regolith.access.BearerJwts;
import io.regolith.access.Posture;
import io.regolith.builtin.Registry;
import io.regolith.builtin.library.StandardLibrary;
import io.regolith.catalog.Replicas;
import io.regolith.catalog.Toolchain;
import io.regolith.compile.Opa;
import io.regolith.door.git.EarlyCompilation;
import io.regolith.door.onap.kafka.PapLink;
import io.regolith.extension.Siblings;
import io.regolith.extension.XfscFunctions;
import io.regolith.guard.AccessFilter;
import io.regolith.jobs.JobRunner;
import io.regolith.notify.NatsChannel;
import io.regolith.outbound.OutboundClient;
import io.regolith.outbound.OutboundSettings;
import io.regolith.settings.Build;
import io.regolith.settings.Settings;
import io.regolith.source.Sources;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Disposes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Makes beans of the plain-Java parts, and starts the sources. */
@Singleton
final class Wiring {
    private static final Logger LOG = Logger.getLogger(Wiring.class);

    /** Set before Quarkus runs, which has no other way to take an object in. */
    static volatile @Nullable Launch launch;

    @Produces
    @Singleton
    Settings settings() {
        return Objects.requireNonNull(launch).settings();
    }

    @Produces
    @Singleton
    Opa opa(Settings settings) {
        return new Opa(settings.get(ServerSettings.OPA_BIN), settings.get(ServerSettings.COMPILE_TIMEOUT));
    }

    @Produces
    @Singleton
    OutboundClient outboundClient(Settings settings) {
        return new OutboundClient(settings.get(OutboundSettings.EGRESS_ALLOW));
    }

    void close(@Disposes OutboundClient client) {
        client.close();
    }

    @Produces
    @Singleton
    Siblings siblings(Settings settings, OutboundClient client) {
        return Siblings.of(settings, client);
    }

    /** Every function that a policy can call, whichever door asks it. */
    @Produces
    @Singleton
    Registry functions(Settings settings, OutboundClient client, Opa opa, XfscFunctions extensions) {
        return StandardLibrary.registry(LibrarySettings.host(settings, client, opa))
                .with(extensions.all());
    }

    @Produces
    @Singleton
    Toolchain toolchain(Settings settings, Opa opa, Registry functions) {
        return new Toolchain(opa, functions, settings.get(ServerSettings.ENGINE_MODE));
    }

    /** Empty if the settings accept no JWT. */
    @Produces
    @Singleton
    Optional<BearerJwts> jwts(Settings settings, OutboundClient client) {
        return BearerJwts.of(settings, client);
    }

    @Produces
    @Singleton
    Posture posture(Settings settings) {
        return Posture.of(settings, settings.get(ServerSettings.HOST));
    }

    void start(
            @Observes StartupEvent event,
            Settings settings,
            AccessFilter access,
            Listeners listeners,
            Sources sources,
            JobRunner jobs,
            NatsChannel nats,
            PapLink pap,
            EarlyCompilation gitRules,
            Replicas replicas) {
        if (!(launch instanceof Launch.Serve serve)) {
            return;
        }
        String host = settings.get(ServerSettings.HOST);
        LOG.infof(
                "Regolith %s is starting on %s://%s:%d, with its state in %s",
                Build.VERSION,
                TlsFiles.of(settings).isPresent() ? "https" : "http",
                host.contains(":") ? "[" + host + "]" : host,
                settings.get(ServerSettings.PORT),
                settings.get(Settings.HOME));
        XfscEnvironment.notices(settings).forEach(LOG::warn);
        access.start();
        listeners.openFurtherPorts();
        nats.declare();
        sources.start(serve.sources());
        jobs.start();
        pap.start();
        gitRules.start();
        replicas.join(machineName() + ":" + settings.get(ServerSettings.PORT));
    }

    /** Not from the resolver, which can take seconds to give up on a machine's own name. */
    private static String machineName() {
        try {
            return Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
        } catch (IOException _) {
            return Objects.requireNonNullElse(System.getenv("HOSTNAME"), "localhost");
        }
    }
}
