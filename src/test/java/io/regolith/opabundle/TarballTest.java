package io.regolith.opabundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regolith.settings.ByteSize;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.RegoObject;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class TarballTest {
    private static final ByteSize LIMIT = new ByteSize(64 << 10);

    @Test
    void whatIsWrittenIsReadAgain() throws InvalidBundleException {
        String path = "é/".repeat(100) + "rules.rego";
        Manifest manifest = Manifest.of("7", List.of("a", "ab"), RegoObject.EMPTY);

        OpaBundle bundle =
                Tarball.read(Tarball.write(OpaBundle.of(manifest, Map.of(path, new byte[] {1}))), LIMIT, "X");

        assertThat(bundle.files().get(path)).containsExactly(1);
        assertThat(bundle.manifest()).isEqualTo(manifest);
    }

    @Test
    void aBadArchiveIsRefusedWithTheCause() {
        byte[] whole = archive(Map.of("a.rego", new byte[10]));

        assertRefused(Arrays.copyOf(whole, whole.length - 4), "not a whole, gzipped tar archive");
        assertRefused(new byte[100], "not a whole, gzipped tar archive");
        assertRefused(archive(Map.of()), "holds no file");
        assertRefused(
                archive(Map.of("a.rego", new byte[1 << 20])), "unpacks to more than 64 KiB; shrink it or raise X");
        assertRefused(archive(Map.of("../a.rego", new byte[0])), "not a plain path");
        assertRefused(archive(Map.of("a.rego", new byte[0], "./a.rego", new byte[0])), "two files named a.rego");
    }

    @Test
    void rootsMustNotOverlap() {
        Manifest manifest = Manifest.of("", List.of("a/b", "a-b", "/a/"), RegoObject.EMPTY);

        assertThatThrownBy(OpaBundle.of(manifest, Map.of())::manifest).hasMessageEndingWith("/a/ and /a/b/ overlap");
    }

    @Test
    void dataMayPassThroughWhatIsAboveARoot() throws JsonException {
        Manifest manifest = Manifest.of("", List.of("b", "a/b/c", "a-b"), RegoObject.EMPTY);
        var json = new JsonReader(8);

        assertThat(manifest.firstOutside(List.of(), json.read("{\"a\": {\"b\": {\"c\": 1}}, \"b\": 2}")))
                .isEmpty();
        assertThat(manifest.firstOutside(List.of("a"), json.read("{\"b\": 1}"))).contains(List.of("a", "b"));
        assertThat(manifest.firstOutside(List.of(), json.read("{\"a/b/c\": 1}")))
                .contains(List.of("a/b/c"));
    }

    private static byte[] archive(Map<String, byte[]> files) {
        return Tarball.write(new OpaBundle(new TreeMap<>(files)));
    }

    private static void assertRefused(byte[] archive, String reason) {
        assertThatThrownBy(() -> Tarball.read(archive, LIMIT, "X")).hasMessageContaining(reason);
    }
}
