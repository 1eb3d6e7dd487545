package io.regolith.compile;

import io.regolith.value.Utf8;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A private temporary folder for the files of a few {@code opa} runs. Closing it deletes it. */
public final class Workspace implements AutoCloseable {
    private final Path root;

    private Workspace(Path root) {
        this.root = root;
    }

    public static Workspace create() {
        try {
            return new Workspace(Files.createTempDirectory("regolith-opa-"));
        } catch (IOException failure) {
            throw new OpaException("cannot make a temporary folder for opa: " + failure.getMessage(), failure);
        }
    }

    Path root() {
        return root;
    }

    /** The name must be the program's own, never a user's. */
    public void write(String name, String text) {
        try {
            Path file = root.resolve(name);
            Files.createDirectories(file.getParent());
            Files.write(file, Utf8.encode(text));
        } catch (IOException failure) {
            throw new OpaException("cannot write a temporary file for opa: " + failure.getMessage(), failure);
        }
    }

    @Override
    public void close() {
        try {
            Folders.delete(root);
        } catch (IOException failure) {
            throw new OpaException("cannot delete " + root + ": " + failure.getMessage(), failure);
        }
    }
}
