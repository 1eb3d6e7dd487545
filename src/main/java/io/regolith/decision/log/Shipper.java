package io.regolith.decision.log;

import io.regolith.decision.log.LogSettings.WhenFull;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Takes batches to the database on a thread of its own. A batch that cannot go at once goes to the {@link Spill}, and so
 * do all later ones until the database has caught up.
 */
final class Shipper {
    private static final Logger LOG = Logger.getLogger(Shipper.class);

    /** A database that takes longer than this for one batch counts as slow. */
    private static final Duration HANDOVER = Duration.ofMillis(250);

    private static final Duration PAUSE = Duration.ofMillis(200);

    private final Store store;
    private final Spill spill;
    private final Tally tally;
    private final long maxSpill;
    private final WhenFull whenFull;

    private final SynchronousQueue<Batch> handover = new SynchronousQueue<>();
    private final Thread thread =
            Thread.ofPlatform().name("decision-shipper").daemon().unstarted(this::run);
    private volatile @Nullable Batch inHand;
    private volatile boolean stopping;
    private volatile boolean stopped;
    private volatile boolean diskFailing;
    private volatile boolean dropping;

    Shipper(Store store, Spill spill, Tally tally, long maxSpill, WhenFull whenFull) {
        this.store = store;
        this.spill = spill;
        this.tally = tally;
        this.maxSpill = maxSpill;
        this.whenFull = whenFull;
    }

    void start() {
        try {
            tally.accept(spill.recover());
        } catch (IOException failure) {
            LOG.errorf("Cannot look for spilled decisions: %s", failure);
        }
        thread.start();
    }

    /** Whether a further batch would find no room. */
    boolean isFull() {
        return diskFailing || spill.bytes() >= maxSpill;
    }

    /** Waits only briefly, unless nothing may be dropped and neither the database nor the disk takes the batch. */
    void ship(Batch batch) throws InterruptedException {
        while (!(handOver(batch) || setAside(batch))) {
            Thread.sleep(PAUSE);
        }
    }

    /** From now on the spill has no bound, so that the records in memory have a place to go. */
    void beginStop() {
        stopping = true;
    }

    /** Gives the database some time to catch up, and leaves the rest on disk for the next start. */
    void stop(Duration patience) throws InterruptedException {
        tally.awaitBacklog(patience);
        stopped = true;
        thread.join(PAUSE.multipliedBy(2));
        Batch unconfirmed = inHand;
        if (unconfirmed != null) {
            setAside(unconfirmed);
        }
        spill.close();
    }

    private boolean handOver(Batch batch) throws InterruptedException {
        return spill.isEmpty() && handover.offer(batch, HANDOVER.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Spills or drops the batch. False if it can do neither. */
    private boolean setAside(Batch batch) {
        boolean mayDrop = whenFull == WhenFull.DROP;
        if (mayDrop && !stopping && spill.bytes() + batch.rows().length > maxSpill) {
            drop(batch, "the spill has reached " + LogSettings.MAX_SPILL);
            return true;
        }
        try {
            spill.append(batch);
            diskFailing = false;
            return true;
        } catch (IOException failure) {
            if (!diskFailing) {
                LOG.errorf("Cannot spill decisions to disk: %s", failure);
            }
            diskFailing = true;
            if (mayDrop || stopping) {
                drop(batch, "neither the database nor the disk takes them");
            }
            return mayDrop || stopping;
        }
    }

    private void drop(Batch batch, String reason) {
        if (!dropping) {
            LOG.errorf("Records of decisions are being dropped: %s", reason);
        }
        dropping = true;
        tally.drop(batch.decisions());
    }

    private void run() {
        try (store) {
            while (!stopped) {
                step();
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    /** After a failure that nothing foresaw, the batch in hand or the segment is tried again. */
    private void step() throws InterruptedException {
        try {
            Optional<Spill.Segment> oldest = inHand == null ? spill.oldest() : Optional.empty();
            if (oldest.isPresent()) {
                catchUp(oldest.get());
            } else {
                shipNext();
            }
        } catch (RuntimeException | OutOfMemoryError failure) {
            LOG.error("Storing decisions failed unexpectedly", failure);
            Thread.sleep(PAUSE);
        }
    }

    private void shipNext() throws InterruptedException {
        Batch batch = inHand != null ? inHand : handover.poll(PAUSE.toMillis(), TimeUnit.MILLISECONDS);
        if (batch == null) {
            return;
        }
        inHand = batch;
        while (!(tryStore(batch) || setAside(batch))) {
            Thread.sleep(PAUSE);
        }
        inHand = null;
    }

    private void catchUp(Spill.Segment segment) throws InterruptedException {
        long unread = segment.decisions();
        try {
            for (Batch batch : Spill.read(segment.file())) {
                while (!tryStore(batch)) {
                    if (stopped) {
                        return;
                    }
                    Thread.sleep(PAUSE);
                }
                unread -= batch.decisions();
            }
            tally.drop(unread);
        } catch (NoSuchFileException _) {
            // A process that shares the folder has stored it.
            tally.withdraw(unread);
        } catch (IOException failure) {
            LOG.errorf("The %d decisions in %s are lost: %s", unread, segment.file(), failure);
            tally.drop(unread);
        }
        spill.remove(segment);
    }

    /** False if the batch is still owed. */
    private boolean tryStore(Batch batch) {
        return switch (store.store(batch)) {
            case STORED -> {
                tally.store(batch.decisions());
                diskFailing = false;
                dropping &= !spill.isEmpty();
                yield true;
            }
            case REJECTED -> {
                tally.drop(batch.decisions());
                yield true;
            }
            case UNAVAILABLE -> false;
        };
    }
}
