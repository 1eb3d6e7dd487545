package io.regolith.cli.terminal;

import io.regolith.settings.ByteSize;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;

/** The files that arguments name. Each failure is a {@link CommandFailure} that names the file and the cause. */
public final class UserFiles {
    /** In the place of a file, this is standard input. */
    public static final String STANDARD = "-";

    private static final int MAX_BYTES = 256 << 20;

    private UserFiles() {}

    public static byte[] read(String name, Terminal terminal) {
        try (InputStream in = name.equals(STANDARD) ? terminal.in() : Files.newInputStream(Path.of(name))) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw CommandFailure.usage(name + " is larger than " + new ByteSize(MAX_BYTES));
            }
            return bytes;
        } catch (IOException failure) {
            throw CommandFailure.usage("cannot read " + name + ": " + cause(failure));
        }
    }

    /** Also makes the file's folder. */
    public static void write(Path file, byte[] bytes) {
        try {
            if (file.getParent() instanceof Path folder && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            Files.write(file, bytes);
        } catch (IOException failure) {
            throw CommandFailure.usage("cannot write " + file + ": " + cause(failure));
        }
    }

    private static String cause(IOException failure) {
        return switch (failure) {
            case NoSuchFileException _ -> "there is no such file";
            case AccessDeniedException _ -> "permission denied";
            case FileSystemException other ->
                Objects.requireNonNullElse(other.getReason(), other.getFile() + " is in the way");
            default -> String.valueOf(failure.getMessage());
        };
    }
}
