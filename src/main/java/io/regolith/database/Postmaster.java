package io.regolith.database;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** Starts and stops a cluster's server. The caller holds the cluster's {@link FolderLock}. */
final class Postmaster {
    private static final List<String> SETTINGS = List.of(
            "listen_addresses=127.0.0.1",
            "unix_socket_directories=",
            "fsync=on",
            "shared_buffers=32MB",
            "max_wal_size=256MB",
            "dynamic_shared_memory_type=mmap", // A container's /dev/shm is small, or missing.
            "jit=off",
            "log_checkpoints=off",
            "log_error_verbosity=terse"); // The details of an error quote rows.

    /** Failures that pass: someone took the port first, or the children of a killed server have yet to notice. */
    private static final List<String> PASSING_FAILURES = List.of("could not bind", "is still in use");

    private static final String PID_FILE = "postmaster.pid";
    private static final int START_ATTEMPTS = 10;
    private static final Duration RETRY_PAUSE = Duration.ofMillis(500);
    private static final Duration RECOVERY_LIMIT = Duration.ofMinutes(10);
    private static final Duration STOP_LIMIT = Duration.ofSeconds(30);
    private static final Duration STOP_POLL = Duration.ofMillis(10);

    private final Cluster cluster;
    private final Path pidFile;
    private final Path log;

    /** A setting on the server's command line that tells it from any other process that has its number later. */
    private final String mark;

    Postmaster(Cluster cluster) {
        this.cluster = cluster;
        this.pidFile = cluster.data().resolve(PID_FILE);
        this.log = cluster.folder().resolve("server.log");
        this.mark = "cluster_name=regolith-"
                + UUID.nameUUIDFromBytes(cluster.data().toString().getBytes(UTF_8));
    }

    /** The port of the server in a data folder, which it writes on the fourth line of its process file. */
    static Optional<Integer> portIn(Path data) throws IOException {
        return Files.readString(data.resolve(PID_FILE), ISO_8859_1)
                .lines()
                .skip(3)
                .findFirst()
                .filter(line -> line.matches("\\d{1,5}"))
                .map(Integer::valueOf);
    }

    /** Starts the server, which must not be running, and returns its port once it takes connections. */
    int start() throws IOException {
        if (Files.exists(log)) {
            Files.move(log, log.resolveSibling("server.previous.log"), StandardCopyOption.REPLACE_EXISTING);
        }
        for (int attempt = 1; ; attempt++) {
            int port = freePort();
            // PostgreSQL would take any live process with the old number for a running server.
            Files.deleteIfExists(pidFile);
            try {
                launch(port);
                return port;
            } catch (IOException e) {
                stop();
                String output = Files.readString(log, ISO_8859_1).strip();
                if (attempt == START_ATTEMPTS || PASSING_FAILURES.stream().noneMatch(output::contains)) {
                    throw new DatabaseException("The embedded database did not start. " + log + " says:\n" + output);
                }
                pause(RETRY_PAUSE);
            }
        }
    }

    /** Stops the server if it runs, whichever process started it. */
    void stop() throws IOException {
        Optional<ProcessHandle> server = running();
        // INT ends the sessions and writes a checkpoint. QUIT does not wait, and the next start replays the log.
        if (server.isPresent() && !endsOn("INT", server.get()) && !endsOn("QUIT", server.get())) {
            throw new DatabaseException("The embedded database, process %d, does not stop; see %s"
                    .formatted(server.get().pid(), log));
        }
    }

    // pg_ctl gives the server a session of its own, so Ctrl-C reaches only the service, which can still finish writing.
    private void launch(int port) throws IOException {
        String options = Stream.concat(Stream.of(mark, "port=" + port), SETTINGS.stream())
                .map(setting -> "-c " + setting)
                .collect(joining(" "));
        ProcessBuilder command = cluster.account()
                .command(cluster.program("pg_ctl"), "start", "--timeout=" + RECOVERY_LIMIT.toSeconds(), "-o", options)
                .directory(cluster.folder().toFile())
                .redirectOutput(log.toFile());
        command.environment().put("PGDATA", cluster.data().toString()); // As an argument it would pass through a shell.
        Command.run(command);
    }

    private Optional<ProcessHandle> running() throws IOException {
        try {
            return Files.readString(pidFile, ISO_8859_1)
                    .lines()
                    .findFirst()
                    .filter(line -> line.matches("\\d{1,9}"))
                    .flatMap(line -> ProcessHandle.of(Long.parseLong(line)))
                    .filter(this::isServer);
        } catch (NoSuchFileException stopped) {
            return Optional.empty();
        }
    }

    /** False also for a server that has ended and that no parent has collected, which has no command line. */
    private boolean isServer(ProcessHandle process) {
        return process.info().commandLine().filter(line -> line.contains(mark)).isPresent();
    }

    private boolean endsOn(String signal, ProcessHandle server) throws IOException {
        // Java sends only TERM, on which PostgreSQL waits for its clients, and KILL.
        Command.run(new ProcessBuilder("/bin/sh", "-c", "kill -s " + signal + " " + server.pid() + " || true"));
        long started = System.nanoTime();
        while (isServer(server)) {
            if (System.nanoTime() - started > STOP_LIMIT.toNanos()) {
                return false;
            }
            pause(STOP_POLL);
        }
        return true;
    }

    private static int freePort() throws IOException {
        try (var socket = new ServerSocket(0, 1, InetAddress.ofLiteral("127.0.0.1"))) {
            return socket.getLocalPort();
        }
    }

    private static void pause(Duration duration) throws InterruptedIOException {
        try {
            Thread.sleep(duration);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting for PostgreSQL");
        }
    }
}
