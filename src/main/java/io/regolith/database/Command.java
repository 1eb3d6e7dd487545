package io.regolith.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;

/** Runs a short-lived program to its end. */
final class Command {
    private Command() {}

    /** Fails, with what the program printed, unless it exits with 0. */
    static void run(ProcessBuilder command) throws IOException {
        Process process = command.redirectErrorStream(true).start();
        process.getOutputStream().close();
        String output;
        try (InputStream stream = process.getInputStream()) {
            output = new String(stream.readAllBytes(), UTF_8).strip();
        }
        int status = process.onExit().join().exitValue();
        if (status != 0) {
            throw new IOException(
                    "%s exited with %d: %s".formatted(String.join(" ", command.command()), status, output));
        }
    }
}
