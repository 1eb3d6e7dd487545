package io.regolith.source;

import static java.nio.file.StandardWatchEventKinds.ENTRY_CREATE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_DELETE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_MODIFY;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.nio.file.ClosedWatchServiceException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.time.Duration;
import java.time.Instant;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Tells when files in some folders change. It only makes a sync come sooner: the timer catches what it misses. */
final class FolderWatch {
    private static final Logger LOG = Logger.getLogger(FolderWatch.class);

    /** An editor or a checkout writes in steps, and the files are read when they have been left alone this long. */
    private static final Duration QUIET = Duration.ofMillis(150);

    private static final Duration LONGEST_WAIT = Duration.ofSeconds(2);

    private final String name;
    private final Runnable onChange;

    private @Nullable WatchService events;
    private boolean warned;

    FolderWatch(String name, Runnable onChange) {
        this.name = name;
        this.onChange = onChange;
    }

    /** Watches the folder's own entries. Adding a folder again does nothing. */
    void add(Path folder) {
        try {
            if (events == null) {
                WatchService opened = folder.getFileSystem().newWatchService();
                Thread.ofPlatform().name("watch-" + name).daemon().start(() -> follow(opened));
                events = opened;
            }
            folder.register(events, ENTRY_CREATE, ENTRY_DELETE, ENTRY_MODIFY);
        } catch (NoSuchFileException _) {
            // It was just removed, which its parent reports.
        } catch (IOException failure) {
            if (!warned) {
                LOG.warnf("Cannot watch all of %s, so changes can take until the next timed sync: %s", name, failure);
                warned = true;
            }
        }
    }

    void close() {
        try {
            if (events != null) {
                events.close();
            }
        } catch (IOException failure) {
            LOG.debugf(failure, "Cannot stop watching %s", name);
        }
    }

    private void follow(WatchService service) {
        try {
            while (true) {
                awaitQuiet(service, service.take());
                onChange.run();
            }
        } catch (ClosedWatchServiceException | InterruptedException _) {
            // The source was closed.
        }
    }

    private static void awaitQuiet(WatchService service, WatchKey first) throws InterruptedException {
        Instant latest = Instant.now().plus(LONGEST_WAIT);
        WatchKey key = first;
        while (key != null) {
            key.pollEvents();
            key.reset();
            key = Instant.now().isBefore(latest) ? service.poll(QUIET.toMillis(), MILLISECONDS) : null;
        }
    }
}
