package io.regolith.bundle;

import io.regolith.bundle.BundleException.Reason;
import io.regolith.catalog.Content;
import io.regolith.catalog.DataFile;
import io.regolith.catalog.PolicyFiles;
import io.regolith.compile.CompileException;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoObject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** How a revision's files become the entries of a bundle, and the entries a revision's files again. */
final class BundleFiles {
    private static final List<String> XFSC_ORDER = List.of(
            PolicyFiles.POLICY,
            PolicyFiles.DATA,
            PolicyFiles.DATA_CONFIG,
            PolicyFiles.OUTPUT_SCHEMA,
            PolicyFiles.EXPORT_CONFIG);

    private BundleFiles() {}

    /** XFSC's files in its order, and then those that it ignores. */
    static Map<String, Content> toEntries(PolicyFiles revision) {
        Map<String, Content> files = withoutBlanks(revision.byPath());
        // XFSC knows no YAML, and would run the policy without its data.
        yamlPath(files)
                .ifPresent(
                        yaml -> files.put(PolicyFiles.DATA, Content.of(JsonWriter.PLAIN.toBytes(data(files, yaml)))));
        Map<String, Content> entries = new LinkedHashMap<>();
        XFSC_ORDER.stream().filter(files::containsKey).forEach(path -> entries.put(path, files.get(path)));
        entries.putAll(files);
        return entries;
    }

    /** The path in a revision of an entry that has a meaning. A module is never dropped: it may be the one that denies. */
    static Optional<String> pathOf(String entry) {
        String folder = entry.substring(0, entry.lastIndexOf('/') + 1);
        Optional<String> known = PolicyFiles.knownName(entry.substring(folder.length()));
        if (folder.isEmpty()) {
            return known;
        }
        Optional<String> module = known.filter(PolicyFiles::isRego);
        if (module.isPresent() && !folder.startsWith(PolicyFiles.LIBRARY)) {
            throw BundleException.unverified(
                    "the module " + entry + " lies in a folder other than " + PolicyFiles.LIBRARY);
        }
        return module.map(_ -> entry);
    }

    static PolicyFiles fromEntries(Map<String, Content> entries) {
        Map<String, Content> files = withoutBlanks(entries);
        if (!files.containsKey(PolicyFiles.POLICY)) {
            throw new BundleException(Reason.REJECTED, "the bundle has no " + PolicyFiles.POLICY);
        }
        yamlPath(files).filter(_ -> files.containsKey(PolicyFiles.DATA)).ifPresent(yaml -> {
            if (!data(files, yaml).equals(data(files, PolicyFiles.DATA))) {
                throw BundleException.unverified(PolicyFiles.DATA + " and " + yaml + " hold different data");
            }
            files.remove(PolicyFiles.DATA);
        });
        return portable(new PolicyFiles(files));
    }

    /**
     * What arrives of a revision at another installation. The export config stays behind, as in XFSC, because it
     * chooses which of the installation's own keys signs.
     */
    static PolicyFiles portable(PolicyFiles revision) {
        Map<String, Content> files = withoutBlanks(revision.byPath());
        files.remove(PolicyFiles.EXPORT_CONFIG);
        return new PolicyFiles(files);
    }

    private static Map<String, Content> withoutBlanks(Map<String, Content> files) {
        Map<String, Content> kept = new TreeMap<>(files);
        kept.values().removeIf(content -> content.text().isBlank());
        return kept;
    }

    private static Optional<String> yamlPath(Map<String, Content> files) {
        return new PolicyFiles(files)
                .dataPaths().stream()
                        .filter(path -> !path.equals(PolicyFiles.DATA))
                        .findFirst();
    }

    private static RegoObject data(Map<String, Content> files, String path) {
        try {
            return new DataFile(path, Objects.requireNonNull(files.get(path))).parse();
        } catch (CompileException invalid) {
            throw new BundleException(
                    Reason.REJECTED, invalid.diagnostics().getFirst().toString());
        }
    }
}
