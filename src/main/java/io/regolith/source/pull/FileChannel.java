package io.regolith.source.pull;

import io.regolith.catalog.Content;
import io.regolith.settings.ByteSize;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.Optional;

/** A bundle on disk. It is polled, since its folder may be a busy one, and a link to it can change elsewhere. */
record FileChannel(Path path, ByteSize maxSize) implements Channel {
    private static final Duration PAUSE = Duration.ofMillis(250);

    /** Always reads the file, which can change and keep its time. */
    @Override
    public Optional<Archive> get(String tag) throws PullException {
        String stamp = stamp();
        try (InputStream in = Files.newInputStream(path)) {
            byte[] bytes = in.readNBytes(Math.toIntExact(maxSize.bytes() + 1));
            if (bytes.length > maxSize.bytes()) {
                throw new PullException("the bundle is larger than %s; shrink it or raise %s"
                        .formatted(maxSize, PullSettings.MAX_SIZE));
            }
            return Optional.of(new Archive(Content.of(bytes), stamp, true));
        } catch (IOException failure) {
            throw new PullException(failure.toString());
        }
    }

    /** Goes on until the file has also been left alone for a moment, as it is written in steps. */
    @Override
    public Optional<Archive> await(String tag) throws PullException, InterruptedException {
        String now = tag;
        String before;
        do {
            before = now;
            Thread.sleep(PAUSE);
            now = stamp();
        } while (now.equals(tag) || !now.equals(before));
        return get(tag);
    }

    private String stamp() throws PullException {
        try {
            BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
            if (!file.isRegularFile()) {
                throw new PullException(path + " is not a file");
            }
            return file.fileKey() + " " + file.size() + " " + file.lastModifiedTime();
        } catch (NoSuchFileException _) {
            throw new PullException(path + " does not exist");
        } catch (IOException failure) {
            throw new PullException(failure.toString());
        }
    }
}
