package io.regolith.opabundle;

import io.regolith.settings.ByteSize;
import io.regolith.value.RegoString;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** A bundle as it travels: a gzipped tar archive. */
public final class Tarball {
    static final int MAX_FILES = 100_000;

    private static final Pattern ROOT = Pattern.compile("^(?:\\.?/)++");
    private static final Pattern ODD_PATH = Pattern.compile("//|(?:^|/)\\.\\.?(?:/|$)|\\p{Cc}|^$");
    private static final int MAX_PATH_LENGTH = 1000;

    private Tarball() {}

    /** Equal bundles give equal bytes. */
    public static byte[] write(OpaBundle bundle) {
        var bytes = new ByteArrayOutputStream();
        try (var tar = new TarArchiveOutputStream(new GZIPOutputStream(bytes), StandardCharsets.UTF_8.name())) {
            tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
            tar.setAddPaxHeadersForNonAsciiNames(true);
            for (Map.Entry<String, byte[]> file : bundle.files().entrySet()) {
                var entry = new TarArchiveEntry("/" + file.getKey(), /* preserveAbsolutePath= */ true);
                entry.setSize(file.getValue().length);
                entry.setModTime(FileTime.from(Instant.EPOCH));
                tar.putArchiveEntry(entry);
                tar.write(file.getValue());
                tar.closeArchiveEntry();
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return bytes.toByteArray();
    }

    /**
     * Unpacks an archive in memory.
     *
     * @param limit what it may unpack to, headers included. At most 1 GiB
     * @param setting what raises the limit, for the message
     */
    public static OpaBundle read(byte[] archive, ByteSize limit, String setting) throws InvalidBundleException {
        try (var unzipped = new GZIPInputStream(new ByteArrayInputStream(archive))) {
            // Read to its end, where gzip has the checksum that tells a damaged or shortened archive.
            byte[] tar = unzipped.readNBytes(Math.toIntExact(limit.bytes() + 1));
            if (tar.length > limit.bytes()) {
                throw new InvalidBundleException(
                        "the bundle unpacks to more than %s; shrink it or raise %s".formatted(limit, setting));
            }
            return new OpaBundle(files(tar));
        } catch (IOException | RuntimeException _) {
            // The library reports some malformed fields with unchecked exceptions.
            throw new InvalidBundleException("the bundle is not a whole, gzipped tar archive");
        }
    }

    private static SortedMap<String, byte[]> files(byte[] bytes) throws IOException, InvalidBundleException {
        SortedMap<String, byte[]> files = new TreeMap<>();
        try (var tar = new TarArchiveInputStream(new ByteArrayInputStream(bytes), StandardCharsets.UTF_8.name())) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                if (!entry.isCheckSumOK()) {
                    throw new IOException("not a tar header");
                }
                if (!entry.isDirectory() && files.put(pathOf(entry), tar.readAllBytes()) != null) {
                    throw new InvalidBundleException("the bundle has two files named " + pathOf(entry));
                }
                if (files.size() > MAX_FILES) {
                    throw new InvalidBundleException("the bundle has more than " + MAX_FILES + " files");
                }
            }
        }
        if (files.isEmpty()) {
            throw new InvalidBundleException("the bundle holds no file");
        }
        return files;
    }

    private static String pathOf(TarArchiveEntry entry) throws InvalidBundleException {
        String path = relative(entry.getName());
        if (path.length() > MAX_PATH_LENGTH || ODD_PATH.matcher(path).find()) {
            throw new InvalidBundleException("a file's name is not a plain path of up to %d characters: %.100s"
                    .formatted(MAX_PATH_LENGTH, RegoString.of(path)));
        }
        // OPA passes over a link, but it may stand for a rule that denies. A sparse file could pass the limit.
        if (entry.isSymbolicLink() || entry.isLink() || entry.isSparse()) {
            throw new InvalidBundleException(path + " is a link or a sparse file; put the file itself in the bundle");
        }
        return path;
    }

    /** {@code opa build} begins a name with {@code /}, and {@code tar} often with {@code ./}. */
    static String relative(String name) {
        return ROOT.matcher(name).replaceFirst("");
    }
}
