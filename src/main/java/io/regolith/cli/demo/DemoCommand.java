package io.regolith.cli.demo;

import io.regolith.cli.terminal.CommandFailure;
import io.regolith.cli.terminal.JsonCommand;
import io.regolith.cli.terminal.Terminal;
import io.regolith.compile.Folders;
import io.regolith.compile.Opa;
import io.regolith.compile.Workspace;
import io.regolith.server.Server;
import io.regolith.server.ServerSettings;
import io.regolith.settings.Settings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code regolith demo}. */
@Command(
        name = "demo",
        description = "Runs a throwaway service with examples, traffic and a held revision.",
        exitCodeList = {"1:Its database or its folder failed", "2:The port is taken", "3:opa cannot be run"},
        footer = {"  regolith demo", "  regolith demo --port 9000"})
public final class DemoCommand extends JsonCommand {
    private static final String LOOPBACK = "127.0.0.1";
    private static final Duration LONGEST_STOP = Duration.ofSeconds(60);

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "Default: $REGOLITH_PORT or 8081, and any free one if that is taken")
    @Nullable
    Integer port;

    DemoCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    public Integer call() throws IOException {
        int freePort = freePort();
        requireOpa();
        Path scratch = Files.createTempDirectory("regolith-demo-");
        CountDownLatch removed = Server.delayExit(LONGEST_STOP);
        try {
            var examples = new Examples(scratch);
            Thread.ofPlatform()
                    .name("demo")
                    .daemon()
                    .start(new Tour("http://" + LOOPBACK + ":" + freePort, examples, terminal, json));
            return Server.run(
                    settings(scratch, freePort), List.of(examples.folder().toString()));
        } finally {
            try {
                Folders.delete(scratch);
            } finally {
                removed.countDown();
            }
        }
    }

    /** The user's own settings are left out, since they can name a real database, real sources and real brokers. */
    private Settings settings(Path scratch, int freePort) {
        return new Settings(Map.of(
                Settings.HOME.name(),
                scratch.resolve("home").toString(),
                ServerSettings.PORT.name(),
                String.valueOf(freePort),
                ServerSettings.OPA_BIN.name(),
                terminal.settings().get(ServerSettings.OPA_BIN).toString(),
                "REGOLITH_LOG_LEVEL",
                "error"));
    }

    /** A service goes on without it, but would have nothing to show. */
    private void requireOpa() {
        try (var folder = Workspace.create()) {
            var _ = new Opa(terminal.settings().get(ServerSettings.OPA_BIN), Opa.DEFAULT_TIMEOUT)
                    .run(folder, List.of("version"));
        }
    }

    /** Settled before any request is sent, which must not reach a real service on that port. */
    private int freePort() {
        if (port != null) {
            return claim(port).orElseThrow(() -> CommandFailure.usage("cannot listen on the port " + port));
        }
        return claim(terminal.settings().get(ServerSettings.PORT))
                .or(() -> claim(0))
                .orElseThrow();
    }

    private static Optional<Integer> claim(int wanted) {
        try (var probe = new ServerSocket(wanted, 1, InetAddress.ofLiteral(LOOPBACK))) {
            return Optional.of(probe.getLocalPort());
        } catch (IOException | IllegalArgumentException _) {
            return Optional.empty();
        }
    }
}
