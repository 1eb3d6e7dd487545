package io.regolith.database;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import io.regolith.compile.Folders;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.tukaani.xz.XZInputStream;

/** PostgreSQL's programs, which come as an archive on the class path and are unpacked once for each user. */
final class Binaries {
    /** The start of an archive holds file dates, so it tells one build from another. */
    private static final int FINGERPRINT_BYTES = 64 * 1024;

    private Binaries() {}

    /** Returns the installation in the user's cache or, for a user who cannot have one, in {@code fallback}. */
    static Path unpack(Path fallback) throws IOException {
        URL archive = archive();
        Path installation = cache(fallback).resolve("postgresql-" + fingerprint(archive));
        if (Files.isDirectory(installation)) {
            return installation;
        }
        Path partial = Files.createTempDirectory(installation.getParent(), "unpacking-");
        try {
            extract(archive, partial);
            Files.move(partial, installation, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            Folders.delete(partial);
            if (!Files.isDirectory(installation)) { // If it is there, another process was quicker.
                throw e;
            }
        }
        return installation;
    }

    private static URL archive() {
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT).replace("mac os x", "darwin");
        String processor =
                System.getProperty("os.arch").replace("amd64", "x86_64").replace("aarch64", "arm_64");
        String platform = system + "-" + processor;
        return Stream.of(platform, platform + "-alpine_linux")
                .map(name -> Binaries.class.getResource("/postgres-" + name + ".txz"))
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow(() -> new DatabaseException("This build has no embedded PostgreSQL for " + platform
                        + ". Build Regolith on this platform, or set REGOLITH_DATABASE_URL"));
    }

    private static UUID fingerprint(URL archive) throws IOException {
        try (InputStream stream = archive.openStream()) {
            return UUID.nameUUIDFromBytes(stream.readNBytes(FINGERPRINT_BYTES));
        }
    }

    private static Path cache(Path fallback) {
        String configured = Objects.requireNonNullElse(System.getenv("XDG_CACHE_HOME"), "");
        Path base = configured.isEmpty() ? Path.of(System.getProperty("user.home"), ".cache") : Path.of(configured);
        if (!base.isAbsolute()) {
            return fallback;
        }
        try {
            Path cache = Files.createDirectories(base.resolve("regolith"));
            return Files.isWritable(cache) ? cache : fallback;
        } catch (IOException readOnly) {
            return fallback;
        }
    }

    private static void extract(URL archive, Path folder) throws IOException {
        try (var tar = new TarArchiveInputStream(new XZInputStream(new BufferedInputStream(archive.openStream())))) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                if (entry.isDirectory()) {
                    continue;
                }
                Path file = entry.resolveIn(folder);
                Files.createDirectories(file.getParent());
                if (entry.isSymbolicLink()) {
                    Files.createSymbolicLink(file, Path.of(entry.getLinkName()));
                } else if (entry.isLink()) {
                    Files.createLink(file, folder.resolve(entry.getLinkName()));
                } else {
                    write(tar, file, (entry.getMode() & 0100) != 0);
                }
            }
        }
    }

    private static void write(InputStream content, Path file, boolean executable) throws IOException {
        try (FileChannel channel = FileChannel.open(file, CREATE_NEW, WRITE)) {
            content.transferTo(Channels.newOutputStream(channel));
            channel.force(false); // The installation is never checked again, so a power cut must not leave it hollow.
        }
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(executable ? "rwxr-xr-x" : "rw-r--r--"));
    }
}
