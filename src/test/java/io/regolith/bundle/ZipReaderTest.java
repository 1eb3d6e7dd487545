package io.regolith.bundle;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regolith.settings.ByteSize;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.UnicodePathExtraField;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ZipReaderTest {
    private static final ByteSize LIMIT = new ByteSize(1 << 20);
    private static final byte[] TEXT = "allow := true\n".repeat(5).getBytes(UTF_8);
    private static final byte[] ARCHIVE = ZipWriter.write(new TreeMap<>(Map.of("a.rego", TEXT, "b.rego", new byte[0])));
    private static final Map<String, String> CONTENT = Map.of("a.rego", new String(TEXT, UTF_8), "b.rego", "");

    @ParameterizedTest
    @CsvSource({
        "Never, 0, false",
        "Never, 8, false",
        "Never, 8, true",
        "Always, 0, false",
        "Always, 8, false",
        "Always, 8, true"
    })
    void readsWhatOtherWritersMake(Zip64Mode zip64, int method, boolean streamed, @TempDir Path folder)
            throws IOException {
        Path file = folder.resolve("archive.zip");
        try (var zip =
                streamed ? new ZipArchiveOutputStream(Files.newOutputStream(file)) : new ZipArchiveOutputStream(file)) {
            zip.setUseZip64(zip64);
            zip.setMethod(method);
            zip.setComment("made elsewhere");
            add(zip, new ZipArchiveEntry("a.rego"), TEXT);
            add(zip, new ZipArchiveEntry("b.rego"), new byte[0]);
        }

        assertThat(readAll(Files.readAllBytes(file))).isEqualTo(CONTENT);
    }

    @Test
    void noChangedOrMissingByteMakesTwoReadersDisagree() {
        var random = new Random(5);
        int refused = 0;
        for (int round = 0; round < 10 * ARCHIVE.length; round++) {
            int position = round % ARCHIVE.length;
            byte[] changed = round < ARCHIVE.length ? Arrays.copyOf(ARCHIVE, position) : ARCHIVE.clone();
            if (changed.length > position) {
                changed[position] ^= (byte) random.nextInt(1, 256);
            }
            try {
                assertThat(readAll(changed)).as("byte %d", position).isEqualTo(CONTENT);
                assertThat(TestBundle.unzip(changed))
                        .containsOnlyKeys(CONTENT.keySet())
                        .containsEntry("a.rego", TEXT);
            } catch (ZipException | BundleException _) {
                refused++;
            }
        }
        assertThat(refused).isBetween(5 * ARCHIVE.length, 9 * ARCHIVE.length);
    }

    @Test
    void refusesDuplicates() {
        assertRefused(latin1(latin1(ARCHIVE).replace("b.rego", "a.rego")), "two entries named a.rego");
    }

    @Test
    void refusesALocalNameThatDiffers() {
        assertRefused(latin1(latin1(ARCHIVE).replaceFirst("b\\.rego", "c.rego")), "disagree");
    }

    @Test
    void refusesBytesOutsideTheEntries() {
        assertRefused(latin1(latin1(ARCHIVE).repeat(2)), "does not follow");
        assertRefused(latin1(latin1(ARCHIVE) + "more"), "does not end");
    }

    @Test
    void refusesASecondNameInAnExtraField() throws IOException {
        var entry = new ZipArchiveEntry("notes.txt");
        entry.addExtraField(new UnicodePathExtraField("data.json", "notes.txt".getBytes(UTF_8)));

        assertRefused(archiveOf(entry), "disagree");
    }

    @Test
    void refusesLinks() throws IOException {
        var link = new ZipArchiveEntry("data.json");
        link.setUnixMode(0120777);

        assertRefused(archiveOf(link), "a link");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "../a.rego",
                "lib/../a.rego",
                "./a.rego",
                "/a.rego",
                "lib//a.rego",
                "lib/a\\b.rego",
                "C:a.rego",
                "a\n.rego"
            })
    void refusesOddPaths(String path) {
        assertRefused(ZipWriter.write(Map.of(path, TEXT)), "not a plain relative path");
    }

    @Test
    void refusesABombBeforeUnpackingIt() {
        byte[] bomb = ZipWriter.write(Map.of("a", new byte[600_000], "b", new byte[600_000]));

        assertThatThrownBy(() -> new ZipReader(bomb, LIMIT))
                .hasMessageContaining("more than 1 MiB")
                .hasMessageContaining("REGOLITH_BUNDLE_MAX_SIZE");
    }

    @Test
    void refusesABombThatUnderstatesItsSize() {
        String bomb = latin1(ZipWriter.write(Map.of("a", new byte[0x200001])));

        assertRefused(latin1(bomb.replace("\1\0\40\0", "\1\0\0\0")), "does not match its size");
    }

    @ParameterizedTest
    @ValueSource(ints = {ZipReader.MAX_ENTRIES + 1, 3 * ZipReader.MAX_ENTRIES})
    void refusesTooManyEntries(int count) {
        Map<String, byte[]> entries = new HashMap<>();
        IntStream.range(0, count).forEach(number -> entries.put("n" + number, new byte[0]));

        assertThatThrownBy(() -> readAll(ZipWriter.write(entries))).hasMessageContaining("more than 4096 entries");
    }

    private static void assertRefused(byte[] archive, String cause) {
        assertThatThrownBy(() -> readAll(archive))
                .isInstanceOf(ZipException.class)
                .hasMessageContaining(cause);
    }

    private static Map<String, String> readAll(byte[] archive) throws ZipException {
        var zip = new ZipReader(archive, LIMIT);
        Map<String, String> texts = new HashMap<>();
        for (String name : zip.names()) {
            texts.put(name, new String(zip.read(name), UTF_8));
        }
        return texts;
    }

    private static byte[] archiveOf(ZipArchiveEntry entry) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var zip = new ZipArchiveOutputStream(bytes)) {
            zip.setUseLanguageEncodingFlag(false);
            add(zip, entry, TEXT);
        }
        return bytes.toByteArray();
    }

    private static void add(ZipArchiveOutputStream zip, ZipArchiveEntry entry, byte[] content) throws IOException {
        zip.putArchiveEntry(entry);
        zip.write(content);
        zip.closeArchiveEntry();
    }

    private static String latin1(byte[] bytes) {
        return new String(bytes, ISO_8859_1);
    }

    private static byte[] latin1(String text) {
        return text.getBytes(ISO_8859_1);
    }
}
