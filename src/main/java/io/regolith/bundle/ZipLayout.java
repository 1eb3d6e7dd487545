package io.regolith.bundle;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;

/**
 * Holds an archive's bytes to what its central directory says. Some readers believe the directory and others the local
 * headers, so an archive in which the two differ, or that has bytes outside both, shows different files to each. No
 * library makes this comparison. The offsets are those of PKWARE's APPNOTE, section 4.3.
 */
final class ZipLayout {
    private static final int LOCAL_HEADER = 0x04034b50;
    private static final int DESCRIPTOR = 0x08074b50;
    private static final int CENTRAL_HEADER = 0x02014b50;
    private static final int END_RECORD = 0x06054b50;
    private static final int LOCAL_HEADER_LENGTH = 30;
    private static final int END_RECORD_LENGTH = 22;
    private static final int HAS_DESCRIPTOR = 1 << 3;

    /** In the place of a number that stands in a Zip64 record. */
    private static final int IN_ZIP64 = -1;

    private final ByteBuffer zip;

    ZipLayout(byte[] bytes) {
        this.zip = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** An upper bound on the entries that a reader can find, whatever number the archive declares. */
    long mostEntries() {
        return IntStream.range(0, zip.limit())
                .filter(offset -> has(offset, CENTRAL_HEADER))
                .count();
    }

    /** Whether the last end record closes the archive, and counts these entries. */
    boolean endsAfter(int entries) {
        for (int end = zip.limit() - END_RECORD_LENGTH; end >= 0; end--) {
            if (has(end, END_RECORD)) {
                short counted = zip.getShort(end + 10);
                int commentLength = zip.getChar(end + 20);
                return (counted == entries || counted == IN_ZIP64)
                        && end + END_RECORD_LENGTH + commentLength == zip.limit();
            }
        }
        return false;
    }

    /** Requires the entries to lie back to back, from the first byte to the directory and in the directory's order. */
    void requireAgreement(List<ZipArchiveEntry> entries) throws ZipException {
        long expected = 0;
        for (ZipArchiveEntry entry : entries) {
            if (entry.getLocalHeaderOffset() != expected) {
                throw new ZipException("the entry " + entry.getName() + " does not follow what comes before it");
            }
            if (!agreesWithLocalHeader(entry)) {
                throw disagreement(entry);
            }
            expected = endOf(entry);
        }
        if (!entries.isEmpty() && !has(expected, CENTRAL_HEADER)) {
            throw new ZipException("there is something after the last entry that the directory does not list");
        }
    }

    private boolean agreesWithLocalHeader(ZipArchiveEntry entry) {
        int header = Math.toIntExact(entry.getLocalHeaderOffset());
        // The name as the reader gives it, which a Unicode extra field can have replaced.
        ByteBuffer name = UTF_8.encode(entry.getName());
        return has(header, LOCAL_HEADER)
                && zip.getChar(header + 6) == entry.getRawFlag()
                && zip.getChar(header + 8) == entry.getMethod()
                && agrees(entry, zip.getInt(header + 14), entry.getCrc())
                && agrees(entry, zip.getInt(header + 18), entry.getCompressedSize())
                && agrees(entry, zip.getInt(header + 22), entry.getSize())
                && zip.slice(header + LOCAL_HEADER_LENGTH, zip.getChar(header + 26))
                        .equals(name)
                && ByteBuffer.wrap(entry.getRawName()).equals(name);
    }

    /** A writer that streams knows these numbers only after the data, and leaves zeros in the header. */
    private static boolean agrees(ZipArchiveEntry entry, int local, long central) {
        return local == (int) central || local == IN_ZIP64 || (local == 0 && hasDescriptor(entry));
    }

    /** A descriptor may lack its signature, and its sizes have four bytes or eight. */
    private long endOf(ZipArchiveEntry entry) throws ZipException {
        int end = Math.toIntExact(entry.getDataOffset() + entry.getCompressedSize());
        if (!hasDescriptor(entry)) {
            return end;
        }
        int crc = has(end, DESCRIPTOR) ? end + Integer.BYTES : end;
        int sizes = crc + Integer.BYTES;
        if (zip.getInt(crc) == (int) entry.getCrc()) {
            if (zip.getLong(sizes) == entry.getCompressedSize() && zip.getLong(sizes + Long.BYTES) == entry.getSize()) {
                return sizes + 2L * Long.BYTES;
            }
            if (zip.getInt(sizes) == entry.getCompressedSize()
                    && zip.getInt(sizes + Integer.BYTES) == entry.getSize()) {
                return sizes + 2L * Integer.BYTES;
            }
        }
        throw disagreement(entry);
    }

    private static boolean hasDescriptor(ZipArchiveEntry entry) {
        return (entry.getRawFlag() & HAS_DESCRIPTOR) != 0;
    }

    private boolean has(long offset, int signature) {
        return offset + Integer.BYTES <= zip.limit() && zip.getInt((int) offset) == signature;
    }

    private static ZipException disagreement(ZipArchiveEntry entry) {
        return new ZipException("the local and the central header of " + entry.getName() + " disagree");
    }
}
