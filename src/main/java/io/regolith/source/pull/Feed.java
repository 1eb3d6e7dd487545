package io.regolith.source.pull;

import io.regolith.catalog.LogText;
import io.regolith.outbound.OutboundClient;
import io.regolith.settings.ByteSize;
import io.regolith.settings.Settings;
import io.regolith.source.pull.Channel.Archive;
import io.regolith.source.pull.Unpacker.RefusedDeltaException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * One bundle as it changes. A sync asks for it under the source's lock, which must not be held through a long poll. So
 * a thread of its own waits for changes. It keeps what arrives, and the sync that it sets off need only confirm that.
 */
final class Feed implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Feed.class);

    /** An answer without news that comes sooner than this was not held, and asking again at once would be a flood. */
    private static final Duration SHORTEST_WAIT = Duration.ofMillis(500);

    private static final Duration SHORTEST_PAUSE = Duration.ofMillis(50);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(15);

    private final BundleSpec spec;
    private final Channel channel;
    private final Unpacker unpacker;
    private final Runnable onChange;
    private final AtomicReference<@Nullable Held> held = new AtomicReference<>();
    private @Nullable Thread watcher;

    /** Calls {@code onChange} from another thread when the bundle has changed. */
    Feed(BundleSpec spec, OutboundClient client, Settings settings, Runnable onChange) {
        ByteSize maxSize = settings.get(PullSettings.MAX_SIZE);
        this.spec = spec;
        this.unpacker = new Unpacker(spec, maxSize);
        this.onChange = onChange;
        this.channel = switch (spec.location()) {
            case BundleLocation.File(Path path) -> new FileChannel(path, maxSize);
            case BundleLocation.Remote remote -> new ServerChannel(remote, spec.takesDeltas(), client, settings);
        };
    }

    /** The last archive that was taken, and what it came to. */
    private record Held(String tag, String digest, BundleContents contents) {}

    BundleSpec spec() {
        return spec;
    }

    /** The bundle as it is now: the same object for as long as it is unchanged. For one thread at a time. */
    BundleContents current() throws PullException {
        try {
            return refresh(held.get());
        } catch (RefusedDeltaException first) {
            try {
                return refresh(null);
            } catch (RefusedDeltaException _) {
                throw new PullException(first.getMessage());
            }
        }
    }

    @Override
    public void close() {
        if (watcher != null) {
            watcher.interrupt();
        }
    }

    /** Without a tag to go by, a server can only send a snapshot. */
    private BundleContents refresh(@Nullable Held before) throws PullException, RefusedDeltaException {
        Optional<Archive> arrived = channel.get(before == null ? "" : before.tag());
        if (arrived.isEmpty()) {
            return Objects.requireNonNull(before).contents();
        }
        Archive archive = arrived.get();
        if (watcher == null && archive.canAwait()) {
            String tag = archive.tag();
            String digest = archive.bytes().digest();
            watcher = Thread.ofVirtual().name("bundle-" + spec.name()).start(() -> watch(tag, digest));
        }
        Held taken = take(archive, before);
        held.set(taken);
        return taken.contents();
    }

    private Held take(Archive archive, @Nullable Held before) throws PullException, RefusedDeltaException {
        String digest = archive.bytes().digest();
        if (before != null
                && before.tag().equals(archive.tag())
                && before.digest().equals(digest)) {
            return before;
        }
        return new Held(
                archive.tag(), digest, unpacker.unpack(archive.bytes(), before == null ? null : before.contents()));
    }

    /** Goes by the last archive that was seen, even a refused one, so that it waits for that one's successor. */
    private void watch(String firstTag, String firstDigest) {
        String tag = firstTag;
        String digest = firstDigest;
        Duration pause = SHORTEST_PAUSE;
        try {
            while (true) {
                Thread.sleep(pause);
                long start = System.nanoTime();
                boolean worthwhile = false;
                try {
                    Archive archive = channel.await(tag).orElse(null);
                    worthwhile = System.nanoTime() - start >= SHORTEST_WAIT.toNanos();
                    if (archive != null) {
                        worthwhile |= !archive.bytes().digest().equals(digest);
                        announce(archive, tag);
                        tag = archive.tag();
                        digest = archive.bytes().digest();
                    }
                } catch (PullException failure) {
                    LOG.debugf("Cannot wait for %s: %s", spec.location(), LogText.of(failure.getMessage()));
                }
                pause = worthwhile ? SHORTEST_PAUSE : Collections.min(List.of(pause.multipliedBy(2), LONGEST_PAUSE));
            }
        } catch (InterruptedException _) {
            // The feed was closed.
        }
    }

    /** The archive may be a delta, so it is kept only if it answers a request with the tag of what is held. */
    private void announce(Archive archive, String askedWith) {
        Held before = held.get();
        try {
            if (before != null && before.tag().equals(askedWith)) {
                held.compareAndSet(before, take(archive, before));
            }
        } catch (PullException | RefusedDeltaException _) {
            // The sync meets the same fault, and reports it.
        }
        onChange.run();
    }
}
