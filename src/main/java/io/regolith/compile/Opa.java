package io.regolith.compile;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.regolith.builtin.Limits;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.RegoObject;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs the pinned {@code opa}, a bounded number at a time and each within a timeout. Nothing runs until asked. */
public final class Opa {
    /** The linker relies on this version's internals. */
    public static final String VERSION = pinnedVersion();

    public static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(60);

    private static final int MAX_OUTPUT_BYTES = 64 << 20;
    private static final long UNBOUNDED = Long.MAX_VALUE;
    private static final Duration WATCH_INTERVAL = Duration.ofMillis(50);

    private final Path binary;
    private final Duration timeout;
    private final Semaphore slots = new Semaphore(Runtime.getRuntime().availableProcessors() + 1, true);
    private volatile boolean versionChecked;

    /** The binary may be a bare name, which is looked up on the PATH. */
    public Opa(Path binary, Duration timeout) {
        this.binary = binary.getNameCount() > 1 ? binary.toAbsolutePath() : binary;
        this.timeout = timeout;
    }

    /** What a finished run left. */
    public record Result(int exitCode, String output, String errors) {
        public boolean succeeded() {
            return exitCode == 0;
        }

        /** The output of a command that prints one JSON object. */
        public RegoObject json() {
            try {
                return (RegoObject) new JsonReader(Limits.MAX_DEPTH).read(output);
            } catch (JsonException unreadable) {
                throw new OpaException("cannot read what opa printed: " + unreadable.getMessage(), unreadable);
            }
        }
    }

    /** Runs in the folder, against which relative paths in the arguments resolve. */
    public Result run(Workspace folder, List<String> arguments) {
        return run(folder, arguments, timeout);
    }

    /** As {@link #run(Workspace, List)}, for a caller with a deadline of its own. */
    public Result run(Workspace folder, List<String> arguments, Duration limit) {
        return run(folder, arguments, limit, UNBOUNDED);
    }

    /** Also ends a run that takes more memory than this, on systems that have {@code /proc}. */
    Result run(Workspace folder, List<String> arguments, Duration limit, long memoryBytes) {
        requirePinnedVersion(folder);
        return execute(folder, arguments, limit.compareTo(timeout) < 0 ? limit : timeout, memoryBytes);
    }

    private void requirePinnedVersion(Workspace folder) {
        if (versionChecked) {
            return;
        }
        String found = execute(folder, List.of("version"), timeout, UNBOUNDED)
                .output()
                .lines()
                .findFirst()
                .orElse("");
        if (!found.equals("Version: " + VERSION)) {
            throw new OpaException(
                    "%s is not OPA %s (it says \"%s\"); set OPA_BIN to that version".formatted(binary, VERSION, found),
                    null);
        }
        versionChecked = true;
    }

    private Result execute(Workspace folder, List<String> arguments, Duration limit, long memoryBytes) {
        try {
            if (!slots.tryAcquire(limit.toNanos(), TimeUnit.NANOSECONDS)) {
                throw new OpaException("opa was busy with other work for " + limit.toMillis() + " ms", null);
            }
            try {
                return await(start(folder, arguments), folder, limit, memoryBytes);
            } finally {
                slots.release();
            }
        } catch (IOException failure) {
            throw new OpaException(
                    "cannot run %s; set OPA_BIN to OPA %s: %s".formatted(binary, VERSION, failure.getMessage()),
                    failure);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new OpaException("interrupted while waiting for opa", interrupted);
        }
    }

    private Process start(Workspace folder, List<String> arguments) throws IOException {
        var builder = new ProcessBuilder(Stream.concat(Stream.of(binary.toString()), arguments.stream())
                        .toList())
                .directory(folder.root().toFile())
                .redirectOutput(folder.root().resolve(".output").toFile())
                .redirectError(folder.root().resolve(".errors").toFile());
        // opa takes flags from OPA_* variables, and has no business with this process's secrets.
        builder.environment().keySet().retainAll(Set.of("PATH"));
        // Runs are short, and at Go's default pace a third of each goes to collecting garbage.
        builder.environment().put("GOGC", "400");
        return builder.start();
    }

    private static Result await(Process process, Workspace folder, Duration limit, long memoryBytes)
            throws IOException, InterruptedException {
        try {
            process.getOutputStream().close();
            long deadline = System.nanoTime() + limit.toNanos();
            while (!process.waitFor(
                    Math.min(WATCH_INTERVAL.toNanos(), deadline - System.nanoTime()), TimeUnit.NANOSECONDS)) {
                if (System.nanoTime() - deadline >= 0) {
                    throw new OpaException("opa was ended at its time limit of " + limit.toMillis() + " ms", null);
                }
                if (memoryBytes != UNBOUNDED && residentBytes(process) > memoryBytes) {
                    throw new OpaException(
                            "opa was ended at its memory limit of " + (memoryBytes >> 20) + " MiB", null);
                }
            }
            return new Result(process.exitValue(), read(folder, ".output"), read(folder, ".errors"));
        } finally {
            if (process.isAlive()) {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly();
            }
        }
    }

    /** Zero if it cannot be told. */
    private static long residentBytes(Process process) {
        try {
            return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status")).stream()
                    .filter(line -> line.startsWith("VmRSS:"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) << 10)
                    .sum();
        } catch (IOException _) {
            return 0;
        }
    }

    private static String read(Workspace folder, String name) throws IOException {
        Path file = folder.root().resolve(name);
        if (Files.size(file) > MAX_OUTPUT_BYTES) {
            throw new OpaException("opa printed more than the limit of " + MAX_OUTPUT_BYTES + " bytes", null);
        }
        return new String(Files.readAllBytes(file), UTF_8);
    }

    private static String pinnedVersion() {
        try (InputStream pin = Objects.requireNonNull(Opa.class.getResourceAsStream("/io/regolith/wasm/opa-version"))) {
            return new String(pin.readAllBytes(), UTF_8).strip();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
