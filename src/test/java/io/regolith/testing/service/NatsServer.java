package io.regolith.testing.service;

import static io.regolith.testing.service.Scratch.unchecked;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** The real {@code nats-server} on a free loopback port, with the users {@code service} and {@code listener}. */
public final class NatsServer implements AutoCloseable {
    public static final String PASSWORD = "nats-password";

    /** Debian installs it in {@code /usr/sbin}, which is not on a user's path. */
    private static final Optional<Path> PROGRAM = Stream.of(
                    (System.getenv("PATH") + File.pathSeparator + "/usr/sbin").split(File.pathSeparator))
            .map(folder -> Path.of(folder, "nats-server"))
            .filter(Files::isExecutable)
            .findFirst();

    private final int port = Scratch.freePort();
    private final Path config = Scratch.folder().resolve("nats.conf");

    private Process process;

    public static boolean isInstalled() {
        return PROGRAM.isPresent();
    }

    public String url(String user) {
        return "nats://%s:%s@127.0.0.1:%d".formatted(user, PASSWORD, port);
    }

    /** Returns before the server listens. The service may not publish yet, so a listener can be there first. */
    public void start() {
        configure("deny");
        process = unchecked(new ProcessBuilder(PROGRAM.orElseThrow().toString(), "--config", config.toString())
                .redirectError(ProcessBuilder.Redirect.DISCARD)::start);
        Scratch.atExit(this::close);
    }

    public void letTheServicePublish() {
        configure("allow");
        unchecked(() -> new ProcessBuilder("sh", "-c", "kill -HUP " + process.pid())
                .start()
                .waitFor());
    }

    @Override
    public void close() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
    }

    private void configure(String publishing) {
        unchecked(() -> Files.writeString(config, """
                listen: 127.0.0.1:%d
                authorization { users = [
                  {user: listener, password: "%2$s"}
                  {user: service, password: "%2$s", permissions: {publish: {%3$s: ">"}}}
                ] }
                """.formatted(port, PASSWORD, publishing)));
    }
}
