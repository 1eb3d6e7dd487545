package io.regolith.source;

import io.regolith.catalog.PolicyFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jboss.logging.Logger;

/** A plain folder, as it is on disk. The folder itself may be a symbolic link; links inside it are not followed. */
final class FolderSource implements Source {
    private static final Logger LOG = Logger.getLogger(FolderSource.class);

    /** The coarsest clock of a common file system. A file this young can change again and keep its time. */
    private static final Duration CLOCK_RESOLUTION = Duration.ofSeconds(2);

    private final Address.Folder address;
    private final FolderWatch watch;

    /** Calls {@code onChange} from another thread when files may have changed since a fetch. */
    FolderSource(String repository, Address.Folder address, Runnable onChange) {
        this.address = address;
        this.watch = new FolderWatch(repository, onChange);
    }

    @Override
    public Tree fetch() {
        try {
            var listing = new Listing(address.path().toRealPath());
            Files.walkFileTree(listing.root, listing);
            return new Tree(null, null, null, listing.files);
        } catch (NoSuchFileException missing) {
            throw new SourceException(address, missing.getFile() + " does not exist");
        } catch (IOException failure) {
            throw new SourceException(address, failure.toString());
        }
    }

    @Override
    public void close() {
        watch.close();
    }

    private final class Listing extends SimpleFileVisitor<Path> {
        final Path root;
        final List<Tree.File> files = new ArrayList<>();

        Listing(Path root) {
            this.root = root;
        }

        @Override
        public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            if (folder.endsWith(".git")) {
                return FileVisitResult.SKIP_SUBTREE;
            }
            watch.add(folder);
            return FileVisitResult.CONTINUE;
        }

        @Override
        public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (!attributes.isOther()) {
                String path = root.relativize(file)
                        .toString()
                        .replace(root.getFileSystem().getSeparator(), "/");
                files.add(new DiskFile(path, file, stamp(attributes), attributes.isSymbolicLink(), attributes.size()));
            }
            return FileVisitResult.CONTINUE;
        }

        /** A folder such as {@code lost+found} must not stop the sync; a file that a policy may need does. */
        @Override
        public FileVisitResult visitFileFailed(Path file, IOException failure) throws IOException {
            if (file.equals(root)
                    || PolicyFiles.knownName(file.getFileName().toString()).isPresent()) {
                throw failure;
            }
            LOG.debugf("Skipping %s", failure);
            return FileVisitResult.CONTINUE;
        }
    }

    private static Object stamp(BasicFileAttributes attributes) {
        Instant modified = attributes.lastModifiedTime().toInstant();
        boolean settled = modified.isBefore(Instant.now().minus(CLOCK_RESOLUTION));
        return settled ? Arrays.asList(attributes.fileKey(), attributes.size(), modified) : new Object();
    }

    private record DiskFile(String path, Path location, Object stamp, boolean isSymbolicLink, long size)
            implements Tree.File {
        @Override
        public byte[] read() throws IOException {
            try (InputStream bytes = Files.newInputStream(location, LinkOption.NOFOLLOW_LINKS)) {
                return bytes.readAllBytes();
            }
        }
    }
}
