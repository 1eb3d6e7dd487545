package io.regolith.source.pull;

import io.regolith.catalog.Content;
import io.regolith.catalog.DataFile;
import io.regolith.catalog.PolicyFiles;
import io.regolith.compile.CompileException;
import io.regolith.compile.Diagnostic;
import io.regolith.compile.Location;
import io.regolith.compile.RegoSource;
import io.regolith.opabundle.InvalidBundleException;
import io.regolith.opabundle.Manifest;
import io.regolith.value.DataTree;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What counts of a bundle, or of a tree of plain Rego, which is a bundle that nobody has packed. Each equals only
 * itself, since data that Rego calls equal can still differ, as {@code 1} and {@code 1.0} do.
 */
public final class BundleContents {
    /** The files of Regolith's that count, and only at the top. */
    private static final List<String> OWN_NAMES = Stream.of(
                    PolicyFiles.LOG_NAMES, PolicyFiles.RELEASE_NAMES, List.of(PolicyFiles.DATA_CONFIG))
            .flatMap(List::stream)
            .toList();

    private final Manifest manifest;
    private final SortedMap<String, Content> files;
    private final RegoObject data;

    BundleContents(Manifest manifest, SortedMap<String, Content> files, RegoObject data) {
        this.manifest = manifest;
        this.files = files;
        this.data = data;
    }

    /** The path by which {@link #of} knows a file, or empty for one that does not count. */
    static Optional<String> knownPath(String path) {
        String folder = folderOf(path);
        String name = path.substring(folder.length());
        if (PolicyFiles.isRego(name)) {
            // OPA loads a hidden module too. Those that the tar of macOS adds are no Rego.
            return Optional.of(path).filter(_ -> !name.startsWith("._"));
        }
        return PolicyFiles.knownName(name)
                .map(known -> folder + known)
                .filter(known -> isData(known) || OWN_NAMES.contains(known));
    }

    /** As {@link #knownPath}, for {@link #ofTree}. Hidden folders hold the files of other tools. */
    public static Optional<String> pathInTree(String path) {
        return path.equals(Manifest.FILE)
                ? Optional.of(path)
                : knownPath(path).filter(_ -> !("/" + path).contains("/."));
    }

    /** As {@link #of}, for files among which the manifest may be. */
    public static BundleContents ofTree(Map<String, Content> byKnownPath) throws CompileException {
        Map<String, Content> files = new HashMap<>(byKnownPath);
        Content manifest = files.remove(Manifest.FILE);
        try {
            return of(manifest == null ? Manifest.NONE : Manifest.read(manifest.bytes()), files);
        } catch (InvalidBundleException invalid) {
            throw new CompileException(new Diagnostic("invalid_manifest", invalid.getMessage(), Location.UNKNOWN));
        }
    }

    /** Places each data file at its folder's path, and checks that all lies within the manifest's roots. */
    static BundleContents of(Manifest manifest, Map<String, Content> byKnownPath) throws CompileException {
        SortedMap<String, Content> files = new TreeMap<>();
        var data = new DataTree(RegoObject.EMPTY);
        List<Diagnostic> faults = new ArrayList<>();
        new TreeMap<>(byKnownPath).forEach((path, content) -> {
            try {
                if (isData(path)) {
                    addData(new DataFile(path, content), manifest, data);
                } else {
                    requireOwnedPackage(path, content, manifest);
                    files.put(path, content);
                }
            } catch (CompileException fault) {
                faults.addAll(fault.diagnostics());
            }
        });
        faults.addAll(rulesAddedByTests(files));
        if (!faults.isEmpty()) {
            throw new CompileException(faults);
        }
        return new BundleContents(manifest, files, (RegoObject) data.value());
    }

    Manifest manifest() {
        return manifest;
    }

    /** The modules at their paths, and Regolith's own files. */
    SortedMap<String, Content> files() {
        return files;
    }

    /** All data files as one document. */
    RegoObject data() {
        return data;
    }

    /** The revision. Its manifest has only the roots, so that a bundle with the same content makes no new one. */
    public PolicyFiles toPolicy() {
        Map<String, Content> all = new HashMap<>(files);
        RegoArray roots = RegoArray.ofStrings(manifest.roots());
        all.put(PolicyFiles.MANIFEST, Content.of(JsonWriter.PLAIN.toBytes(RegoObject.of("roots", roots))));
        if (!data.isEmpty()) {
            all.put(PolicyFiles.DATA, Content.of(JsonWriter.PLAIN.toBytes(data)));
        }
        return new PolicyFiles(all);
    }

    private static void addData(DataFile file, Manifest manifest, DataTree data) throws CompileException {
        List<String> path = Manifest.segments(folderOf(file.path()));
        RegoValue value = path.isEmpty() ? file.parse() : file.value();
        Optional<List<String>> stray = manifest.firstOutside(path, value);
        if (stray.isPresent()) {
            throw outsideRoots("the data at /" + String.join("/", stray.get()), manifest, file.path(), 0);
        }
        if (!data.merge(path, value)) {
            String message = "another data file has a value at one of this file's paths";
            throw new CompileException(new Diagnostic("data_conflict", message, file.path(), 0, 0));
        }
    }

    /** OPA serves test files like any others. Without them, a {@code deny} that one adds to would deny less. */
    private static List<Diagnostic> rulesAddedByTests(SortedMap<String, Content> files) {
        List<String> tests = files.keySet().stream().filter(PolicyFiles::isTest).toList();
        if (tests.isEmpty()) {
            return List.of();
        }
        Set<List<String>> served = new PolicyFiles(files)
                .modules().values().stream()
                        .flatMap(BundleContents::definitions)
                        .map(RegoSource.Definition::path)
                        .filter(rule -> !rule.getLast().startsWith("test_"))
                        .collect(Collectors.toSet());
        return tests.stream()
                .flatMap(test -> definitions(Objects.requireNonNull(files.get(test)))
                        .filter(rule -> served.contains(rule.path()))
                        .map(rule -> new Diagnostic(
                                "rule_in_test_file",
                                "this adds to the rule %s, but test files are not served; move it or rename the file"
                                        .formatted(String.join(".", rule.path())),
                                test,
                                rule.row(),
                                1)))
                .toList();
    }

    private static Stream<RegoSource.Definition> definitions(Content module) {
        return new RegoSource(module.rego()).definitions().stream();
    }

    /** A module without a package is left to the compiler. */
    private static void requireOwnedPackage(String path, Content file, Manifest manifest) throws CompileException {
        if (PolicyFiles.isRego(path) && !manifest.owns(List.of())) {
            Optional<RegoSource.Declaration> stray =
                    new RegoSource(file.rego()).declaredPackage().filter(declared -> !manifest.owns(declared.path()));
            if (stray.isPresent()) {
                throw outsideRoots(
                        "the package " + String.join(".", stray.get().path()),
                        manifest,
                        path,
                        stray.get().row());
            }
        }
    }

    private static CompileException outsideRoots(String subject, Manifest manifest, String file, int row) {
        String message = subject + " lies outside the manifest's roots " + manifest.roots();
        return new CompileException(new Diagnostic("outside_roots", message, file, row, row == 0 ? 0 : 1));
    }

    private static boolean isData(String path) {
        return PolicyFiles.DATA_NAMES.contains(path.substring(folderOf(path).length()));
    }

    private static String folderOf(String path) {
        return path.substring(0, path.lastIndexOf('/') + 1);
    }
}
