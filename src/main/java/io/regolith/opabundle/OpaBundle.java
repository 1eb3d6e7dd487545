package io.regolith.opabundle;

import io.regolith.value.JsonWriter;
import io.regolith.value.RegoValue;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The files of a bundle, which nobody may change afterwards.
 *
 * @param files by their path, which has no leading slash
 */
public record OpaBundle(SortedMap<String, byte[]> files) {
    /** OPA keeps to long polling only while a server answers with exactly this type. */
    public static final String MEDIA_TYPE = "application/vnd.openpolicyagent.bundles";

    public OpaBundle {
        files = Collections.unmodifiableSortedMap(new TreeMap<>(files));
    }

    /** A bundle of these files and this manifest. */
    public static OpaBundle of(Manifest manifest, Map<String, byte[]> files) {
        return new OpaBundle(new TreeMap<>(files)).with(Manifest.FILE, JsonWriter.PLAIN.toBytes(manifest.json()));
    }

    /** Without a {@code .manifest}, a bundle has no revision and owns all of {@code data}. */
    public Manifest manifest() throws InvalidBundleException {
        Optional<String> path = onlyFileNamed(Manifest.FILE);
        return path.isEmpty() ? Manifest.NONE : Manifest.read(Objects.requireNonNull(files.get(path.get())));
    }

    OpaBundle with(String path, byte[] content) {
        SortedMap<String, byte[]> changed = new TreeMap<>(files);
        changed.put(path, content);
        return new OpaBundle(changed);
    }

    /** As in OPA, the files that describe a bundle may lie in any folder. */
    Optional<String> onlyFileNamed(String name) throws InvalidBundleException {
        List<String> paths = files.keySet().stream()
                .filter(path -> nameOf(path).equals(name))
                .toList();
        if (paths.size() > 1) {
            throw new InvalidBundleException("the bundle has both " + paths.get(0) + " and " + paths.get(1));
        }
        return paths.stream().findFirst();
    }

    RegoValue document(String path) throws InvalidBundleException {
        return Documents.read(path, Objects.requireNonNull(files.get(path)));
    }

    static String nameOf(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }
}
