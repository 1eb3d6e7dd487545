package io.regolith.database;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** One process's sole use of a folder. The operating system ends it when the process dies. */
final class FolderLock implements Closeable {
    // Closing any channel to a file drops the process's lock on it, so a second taker in this JVM must not open one.
    private static final Map<Path, FileChannel> HELD = new HashMap<>();

    private final Path folder;

    private FolderLock(Path folder) {
        this.folder = folder;
    }

    /** Takes the lock on a folder, given by its real path, unless someone has it. */
    static Optional<FolderLock> tryAcquire(Path folder) throws IOException {
        synchronized (HELD) {
            if (HELD.containsKey(folder)) {
                return Optional.empty();
            }
            FileChannel channel = FileChannel.open(folder.resolve("lock"), CREATE, WRITE);
            if (channel.tryLock() == null) {
                channel.close();
                return Optional.empty();
            }
            HELD.put(folder, channel);
            return Optional.of(new FolderLock(folder));
        }
    }

    @Override
    public void close() throws IOException {
        synchronized (HELD) {
            FileChannel channel = HELD.remove(folder);
            if (channel != null) {
                channel.close();
            }
        }
    }
}
