package io.regolith.testing.service;

import static io.regolith.testing.service.Scratch.unchecked;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;

/** A tree of policies on disk: a source in itself, and the work tree of a {@link GitRepository}. */
public record PolicyFolder(Path root) {

    /** An empty folder, whose name becomes the repository's. */
    public static PolicyFolder named(String name) {
        return new PolicyFolder(
                unchecked(() -> Files.createDirectory(Scratch.folder().resolve(name))));
    }

    /** Writes the {@code policy.rego} of {@code group/name/version}: its package line, a blank line and the rules. */
    public PolicyFolder policy(String folder, String rules) {
        Path name = Path.of(folder).getParent();
        String header = "package " + name.getParent().getFileName() + "." + name.getFileName() + "\n\n";
        return file(folder + "/policy.rego", header + rules + "\n");
    }

    public PolicyFolder file(String path, String text) {
        return file(path, text.getBytes(UTF_8));
    }

    public PolicyFolder file(String path, byte[] bytes) {
        unchecked(() -> Files.write(prepare(path), bytes));
        return this;
    }

    public PolicyFolder symbolicLink(String path, String target) {
        unchecked(() -> Files.createSymbolicLink(prepare(path), Path.of(target)));
        return this;
    }

    public PolicyFolder delete(String path) {
        unchecked(() -> Files.deleteIfExists(root.resolve(path)));
        return this;
    }

    private Path prepare(String path) {
        Path file = root.resolve(path);
        unchecked(() -> Files.createDirectories(file.getParent()));
        return file;
    }
}
