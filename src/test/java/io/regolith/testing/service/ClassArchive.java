package io.regolith.testing.service;

import static io.regolith.testing.service.Scratch.unchecked;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;

/** An ahead-of-time cache of the classes that a start loads, made once for each build. It halves the cost of a start. */
final class ClassArchive {
    private static final Path FILE = Path.of("target/service.aot").toAbsolutePath();

    private ClassArchive() {}

    /** The JVM's flag to use the archive. The first call after a build makes it, while other test JVMs wait. */
    static synchronized String flag() {
        return "-XX:AOTCache="
                + unchecked(() -> {
                    try (FileChannel turn = FileChannel.open(Path.of(FILE + ".lock"), CREATE, WRITE);
                            FileLock _ = turn.lock()) {
                        return isCurrent() ? FILE : make();
                    }
                });
    }

    private static boolean isCurrent() throws IOException {
        return Files.exists(FILE)
                && Files.getLastModifiedTime(FILE).compareTo(Files.getLastModifiedTime(Service.JAR)) > 0;
    }

    private static Path make() throws IOException {
        Path partial = Path.of(FILE + "." + ProcessHandle.current().pid());
        var git = new GitRepository("sample");
        git.push(files -> files.policy("a/b/1", "allow := true"));
        try (var service = new Service(git.url())) {
            service.startWith("-XX:AOTCacheOutput=" + partial);
            service.policy("sample/a/b/1").evaluate("{}");
        }
        return Files.move(partial, FILE, ATOMIC_MOVE);
    }
}
