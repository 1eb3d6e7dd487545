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
import java.util.function.Consumer;
import org.jboss.logging.Logger;

/** Lists the files below a folder. The folder itself may be a symbolic link; links inside it are not followed. */
final class FolderListing extends SimpleFileVisitor<Path> {
    /** The coarsest clock of a common file system. A file this young can change again and keep its time. */
    private static final Duration CLOCK_RESOLUTION = Duration.ofSeconds(2);

    private final Path root;
    private final String prefix;
    private final Consumer<Path> onFolder;
    private final List<Tree.File> files = new ArrayList<>();

    private FolderListing(Path root, String prefix, Consumer<Path> onFolder) {
        this.root = root;
        this.prefix = prefix;
        this.onFolder = onFolder;
    }

    /**
     * Throws a {@link SourceException} if the folder cannot be read.
     *
     * @param prefix begins the path of each file
     * @param onFolder is told of each folder before it is listed
     */
    static List<Tree.File> of(Address.Folder address, String prefix, Consumer<Path> onFolder) {
        try {
            var listing = new FolderListing(address.path().toRealPath(), prefix, onFolder);
            Files.walkFileTree(listing.root, listing);
            return listing.files;
        } catch (NoSuchFileException missing) {
            throw new SourceException(address, missing.getFile() + " does not exist");
        } catch (IOException failure) {
            throw new SourceException(address, failure.toString());
        }
    }

    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
        if (folder.endsWith(".git")) {
            return FileVisitResult.SKIP_SUBTREE;
        }
        onFolder.accept(folder);
        return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
        if (!attributes.isOther()) {
            String path = prefix
                    + root.relativize(file)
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
        // Looked up here, so that the command line need not start the logging.
        Logger.getLogger(FolderListing.class).debugf("Skipping %s", failure);
        return FileVisitResult.CONTINUE;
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
