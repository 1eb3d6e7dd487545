package io.regolith.decision.log;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jboss.logging.Logger;

/** The thread that turns waiting records into batches, so that no request pays for masking or encoding. */
final class Scribe {
    private static final Logger LOG = Logger.getLogger(Scribe.class);

    /** What is done with each batch. */
    interface Destination {
        /** Returns whether the decisions may be answered. */
        boolean take(Batch batch) throws InterruptedException;
    }

    private final Inbox inbox;
    private final Duration linger;
    private final Destination destination;
    private final Tally tally;
    private final Thread thread =
            Thread.ofPlatform().name("decision-scribe").daemon().unstarted(this::run);

    /** A batch gathers records for as long as {@code linger}, or as the batch before it takes. */
    Scribe(Inbox inbox, Duration linger, Destination destination, Tally tally) {
        this.inbox = inbox;
        this.linger = linger;
        this.destination = destination;
        this.tally = tally;
    }

    void start() {
        thread.start();
    }

    /** Closes the inbox, and waits until all that it held has been passed on. */
    void stop(Duration patience) throws InterruptedException {
        inbox.close();
        thread.join(patience);
    }

    private void run() {
        try {
            for (List<Pending> next = inbox.take(linger); !next.isEmpty(); next = inbox.take(linger)) {
                write(next);
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    private void write(List<Pending> records) throws InterruptedException {
        ByteBuf rows = Unpooled.buffer();
        List<Pending> encoded = new ArrayList<>(records.size());
        for (Pending pending : records) {
            if (encode(pending, rows)) {
                encoded.add(pending);
            }
        }
        if (!encoded.isEmpty()) {
            boolean taken = pass(encoded.size(), rows);
            encoded.forEach(pending -> pending.settle(taken));
        }
    }

    /** Memory that other work has used up for a moment costs one batch, and not all that follow. */
    private boolean pass(int decisions, ByteBuf rows) throws InterruptedException {
        try {
            return destination.take(new Batch(decisions, ByteBufUtil.getBytes(rows)));
        } catch (RuntimeException | OutOfMemoryError failure) {
            LOG.errorf(failure, "Cannot record %d decisions", decisions);
            tally.drop(decisions);
            return false;
        }
    }

    /** One record that cannot be written takes neither its batch nor this thread with it. */
    private boolean encode(Pending pending, ByteBuf rows) {
        int start = rows.writerIndex();
        try {
            Rows.write(Masking.apply(pending.mask(), pending.record()), rows);
            return true;
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError failure) {
            // The failure's message could quote what was to be masked.
            LOG.errorf(
                    "Cannot record the decision %s: %s",
                    pending.record().id(), failure.getClass().getName());
            rows.writerIndex(start);
            tally.drop(1);
            pending.settle(false);
            return false;
        }
    }
}
