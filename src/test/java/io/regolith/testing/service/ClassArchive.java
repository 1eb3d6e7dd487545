package io.regolith.testing.service;

import static io.regolith.testing.service.Scratch.unchecked;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The classes that a start loads, parsed once for each build. With them, a start takes a third less CPU time. */
final class ClassArchive {
    private static final Path FILE = Path.of("target/service-classes.jsa").toAbsolutePath();

    private ClassArchive() {}

    /** The JVM's flag to use the archive. The first call after a build makes it. */
    static synchronized String flag() {
        return "-XX:SharedArchiveFile=" + unchecked(() -> isCurrent() ? FILE : make());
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
            service.startWith("-XX:ArchiveClassesAtExit=" + partial);
            service.policy("sample/a/b/1").evaluate("{}");
        }
        return Files.move(partial, FILE, ATOMIC_MOVE);
    }
}
