package io.regolith.decision.log;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Batches that wait on disk for the database, in a folder of small files, so that space comes back while it catches up.
 * A file is a run of frames: the length of the rows, the number of decisions, a CRC-32C and the rows.
 *
 * <p>Processes may share the folder. Each locks the file that it appends to, and at its start takes over the others.
 */
final class Spill implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Spill.class);
    private static final String SUFFIX = ".spill";
    private static final int FRAME_HEAD = 3 * Integer.BYTES;
    private static final long MAX_FILE_BYTES = 4 << 20;

    private final Path folder;
    private final Deque<Segment> segments = new ArrayDeque<>();
    private final AtomicLong bytes = new AtomicLong();
    /** Of the last segment, while that still grows. */
    private @Nullable FileChannel appending;

    /** One file, and how much of it counts. */
    record Segment(Path file, long bytes, long decisions) {}

    Spill(Path folder) {
        this.folder = folder;
    }

    /** Takes over what earlier processes left, and returns how many decisions that is. */
    synchronized long recover() throws IOException {
        if (!Files.isDirectory(folder)) {
            return 0;
        }
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(path -> path.toString().endsWith(SUFFIX))
                    .sorted()
                    .toList()) {
                adopt(file);
            }
        }
        return segments.stream().mapToLong(Segment::decisions).sum();
    }

    long bytes() {
        return bytes.get();
    }

    synchronized boolean isEmpty() {
        return segments.isEmpty();
    }

    /** On return the batch outlives this process, though not yet a loss of power. */
    synchronized void append(Batch batch) throws IOException {
        FileChannel channel = appending != null ? appending : beginFile();
        ByteBuffer frame = ByteBuffer.allocate(FRAME_HEAD + batch.rows().length)
                .putInt(batch.rows().length)
                .putInt(batch.decisions())
                .putInt(checksum(batch))
                .put(batch.rows())
                .flip();
        // Writing at the known end overwrites whatever a failed write has left there.
        Segment last = segments.getLast();
        while (frame.hasRemaining()) {
            channel.write(frame, last.bytes() + frame.position());
        }
        segments.removeLast();
        segments.add(new Segment(last.file(), last.bytes() + frame.limit(), last.decisions() + batch.decisions()));
        bytes.addAndGet(frame.limit());
        if (segments.getLast().bytes() >= MAX_FILE_BYTES) {
            endFile();
        }
    }

    /** The oldest segment, which grows no more. */
    synchronized Optional<Segment> oldest() {
        if (segments.size() == 1) {
            endFile();
        }
        return Optional.ofNullable(segments.peek());
    }

    /** The file's batches, up to the first one that a crash has torn. */
    static List<Batch> read(Path file) throws IOException {
        ByteBuffer frames = ByteBuffer.wrap(Files.readAllBytes(file));
        List<Batch> batches = new ArrayList<>();
        while (frames.hasRemaining()) {
            Batch batch = readFrame(frames);
            if (batch == null) {
                LOG.warnf("The end of %s is damaged, and is skipped", file);
                break;
            }
            batches.add(batch);
        }
        return batches;
    }

    /** Forgets the segment even if its file stays, which the next start will find to be stored already. */
    synchronized void remove(Segment segment) {
        segments.remove(segment);
        bytes.addAndGet(-segment.bytes());
        try {
            Files.deleteIfExists(segment.file());
        } catch (IOException failure) {
            LOG.warnf("Cannot delete %s: %s", segment.file(), failure);
        }
    }

    /** Brings all files to the disk. */
    @Override
    public synchronized void close() {
        endFile();
        for (Segment segment : segments) {
            try (FileChannel file = FileChannel.open(segment.file(), StandardOpenOption.WRITE)) {
                file.force(true);
            } catch (IOException failure) {
                LOG.warnf("Cannot flush %s: %s", segment.file(), failure);
            }
        }
    }

    private void adopt(Path file) {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            if (channel.tryLock() != null) {
                long decisions = read(file).stream().mapToLong(Batch::decisions).sum();
                segments.add(new Segment(file, channel.size(), decisions));
                bytes.addAndGet(channel.size());
            }
        } catch (IOException failure) {
            LOG.warnf("Cannot read the decisions in %s: %s", file, failure);
        }
    }

    /** The file gets its name only once it is locked, so that no starting process takes it over. */
    private FileChannel beginFile() throws IOException {
        Files.createDirectories(folder);
        Path unnamed = Files.createTempFile(folder, System.currentTimeMillis() + "-", "");
        FileChannel channel = FileChannel.open(unnamed, StandardOpenOption.WRITE);
        try {
            channel.lock();
            segments.add(new Segment(Files.move(unnamed, Path.of(unnamed + SUFFIX)), 0, 0));
        } catch (IOException failure) {
            channel.close();
            Files.deleteIfExists(unnamed);
            throw failure;
        }
        appending = channel;
        return channel;
    }

    private void endFile() {
        FileChannel ending = appending;
        appending = null;
        if (ending != null) {
            try {
                ending.close();
            } catch (IOException failure) {
                LOG.warnf("Cannot close a file in %s: %s", folder, failure);
            }
        }
    }

    private static @Nullable Batch readFrame(ByteBuffer frames) {
        if (frames.remaining() < FRAME_HEAD) {
            return null;
        }
        int length = frames.getInt();
        int decisions = frames.getInt();
        int checksum = frames.getInt();
        if (length <= 0 || length > frames.remaining()) {
            return null;
        }
        var batch = new Batch(decisions, new byte[length]);
        frames.get(batch.rows());
        return checksum(batch) == checksum ? batch : null;
    }

    private static int checksum(Batch batch) {
        var crc = new CRC32C();
        crc.update(batch.rows());
        return (int) crc.getValue() ^ batch.decisions();
    }
}
