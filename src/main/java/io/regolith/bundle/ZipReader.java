package io.regolith.bundle;

import io.regolith.bundle.BundleException.Reason;
import io.regolith.settings.ByteSize;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** An archive in memory that every ZIP reader would read alike, and that unpacks to a bounded size. */
final class ZipReader {
    static final int MAX_ENTRIES = 4096;
    private static final int MAX_PATH_LENGTH = 1000;
    private static final Pattern ODD_PATH = Pattern.compile("^/|^[A-Za-z]:|//|(?:^|/)\\.\\.?(?:/|$)|[\\\\\\p{Cc}]|^$");

    private final byte[] bytes;
    private final Map<String, ZipArchiveEntry> entries = new LinkedHashMap<>();

    /** The bytes are no archive at all. */
    static final class NotAZipException extends ZipException {
        NotAZipException() {
            super("it is not a ZIP archive");
        }
    }

    /**
     * Checks the archive's structure, and unpacks nothing yet.
     *
     * @throws BundleException if the archive passes a limit
     */
    ZipReader(byte[] bytes, ByteSize maxSize) throws ZipException {
        this.bytes = bytes;
        var layout = new ZipLayout(bytes);
        // Counted first, since the directory of a hostile archive can fill the heap. An archive inside adds its own.
        if (layout.mostEntries() > 2L * MAX_ENTRIES) {
            throw tooManyEntries();
        }
        List<ZipArchiveEntry> listed = directory(bytes);
        requireWithinLimits(listed, maxSize);
        if (!layout.endsAfter(listed.size())) {
            throw new ZipException("the archive does not end where its directory does");
        }
        try {
            layout.requireAgreement(listed);
        } catch (IndexOutOfBoundsException | ArithmeticException _) {
            throw new ZipException("an entry reaches beyond the archive");
        }
        for (ZipArchiveEntry entry : listed) {
            requirePlain(entry);
            if (entries.put(entry.getName(), entry) != null) {
                throw new ZipException("there are two entries named " + entry.getName());
            }
        }
    }

    /** In the archive's order. The name of a folder ends in a slash. */
    List<String> names() {
        return List.copyOf(entries.keySet());
    }

    long sizeOf(String name) {
        return entry(name).getSize();
    }

    byte[] read(String name) throws ZipException {
        ZipArchiveEntry entry = entry(name);
        int start = Math.toIntExact(entry.getDataOffset());
        int length = Math.toIntExact(entry.getCompressedSize());
        byte[] content = entry.getMethod() == ZipEntry.STORED
                ? Arrays.copyOfRange(bytes, start, start + length)
                : inflate(entry, start, length);
        var checksum = new CRC32();
        checksum.update(content);
        if (content.length != entry.getSize() || checksum.getValue() != entry.getCrc()) {
            throw damaged(entry);
        }
        return content;
    }

    /** Stops at the declared size, and accepts nothing that hides behind the end of the compressed stream. */
    private byte[] inflate(ZipArchiveEntry entry, int start, int length) throws ZipException {
        try (var inflater = new Inflater(true);
                var in = new InflaterInputStream(new ByteArrayInputStream(bytes, start, length), inflater)) {
            byte[] content = in.readNBytes(Math.toIntExact(entry.getSize()));
            if (in.read() < 0 && inflater.getBytesRead() == length) {
                return content;
            }
        } catch (IOException _) {
            throw damaged(entry);
        }
        throw damaged(entry);
    }

    private ZipArchiveEntry entry(String name) {
        return Objects.requireNonNull(entries.get(name));
    }

    private static List<ZipArchiveEntry> directory(byte[] bytes) throws NotAZipException {
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                .get()) {
            return Collections.list(zip.getEntries());
        } catch (IOException | RuntimeException _) {
            // The library reports some malformed fields with unchecked exceptions.
            throw new NotAZipException();
        }
    }

    private static void requireWithinLimits(List<ZipArchiveEntry> entries, ByteSize maxSize) {
        if (entries.size() > MAX_ENTRIES) {
            throw tooManyEntries();
        }
        // A sum of longs could overflow.
        if (entries.stream().mapToDouble(ZipArchiveEntry::getSize).sum() > (double) maxSize.bytes()) {
            throw new BundleException(
                    Reason.TOO_LARGE,
                    "the bundle unpacks to more than %s; shrink it or raise %s"
                            .formatted(maxSize, BundleSettings.MAX_SIZE));
        }
    }

    private static void requirePlain(ZipArchiveEntry entry) throws ZipException {
        String name = entry.getName();
        if (name.length() > MAX_PATH_LENGTH || ODD_PATH.matcher(name).find()) {
            throw new ZipException("the name " + name + " is not a plain relative path");
        }
        boolean knownMethod = entry.getMethod() == ZipEntry.STORED || entry.getMethod() == ZipEntry.DEFLATED;
        if (!knownMethod || entry.getGeneralPurposeBit().usesEncryption() || entry.isUnixSymlink()) {
            throw new ZipException("the entry " + name + " is encrypted, a link, or neither stored nor deflated");
        }
    }

    private static BundleException tooManyEntries() {
        return new BundleException(Reason.TOO_LARGE, "the bundle has more than " + MAX_ENTRIES + " entries");
    }

    private static ZipException damaged(ZipArchiveEntry entry) {
        return new ZipException("the entry " + entry.getName() + " does not match its size or its checksum");
    }
}
