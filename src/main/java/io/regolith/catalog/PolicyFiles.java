package io.regolith.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.regolith.compile.RegoSource;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The content of one revision: files by their path, relative to the policy's folder. Immutable. */
public final class PolicyFiles {
    public static final String POLICY = "policy.rego";
    public static final String DATA = "data.json";
    public static final String DATA_CONFIG = "data-config.json";
    public static final String OUTPUT_SCHEMA = "output-schema.json";
    public static final String EXPORT_CONFIG = "export-config.json";

    /** Only in a revision that is a whole bundle or tree of Rego, whose modules can lie in any folder and package. */
    public static final String MANIFEST = ".manifest";

    /** Begins the path of each library module. A policy's own files have no folder. */
    public static final String LIBRARY = "lib/";

    /** How to mask and sample the policy's decisions. */
    public static final List<String> LOG_NAMES = List.of("log.yaml", "log.yml");

    public static final List<String> RELEASE_NAMES = List.of("release.yaml", "release.yml");

    public static final List<String> DATA_NAMES = List.of(DATA, "data.yaml", "data.yml");

    /** The names that have a meaning in a policy's folder, where any other Rego file belongs to the policy too. */
    private static final List<String> KNOWN_NAMES = Stream.of(
                    List.of(POLICY, DATA_CONFIG, OUTPUT_SCHEMA, EXPORT_CONFIG), DATA_NAMES, LOG_NAMES, RELEASE_NAMES)
            .flatMap(List::stream)
            .toList();

    private final SortedMap<String, Content> byPath;
    private final RevisionId revision;

    public PolicyFiles(Map<String, Content> byPath) {
        this.byPath = Collections.unmodifiableSortedMap(new TreeMap<>(byPath));
        this.revision = hash(this.byPath);
    }

    public RevisionId revision() {
        return revision;
    }

    public SortedMap<String, Content> byPath() {
        return byPath;
    }

    public Optional<Content> find(String path) {
        return Optional.ofNullable(byPath.get(path));
    }

    /** The Rego that is served, library modules included. */
    public SortedMap<String, Content> modules() {
        SortedMap<String, Content> modules = new TreeMap<>(byPath);
        modules.keySet().removeIf(path -> !isRego(path) || isTest(path));
        return modules;
    }

    /** The packages that the {@link #modules} declare. It reads them all, so keep the result. */
    public Set<List<String>> packages() {
        return modules().values().stream()
                .flatMap(module -> new RegoSource(module.rego()).declaredPackage().stream())
                .map(RegoSource.Declaration::path)
                .collect(Collectors.toUnmodifiableSet());
    }

    /** The files that hold data, as JSON or YAML. A revision that can be activated has at most one. */
    public List<String> dataPaths() {
        return DATA_NAMES.stream().filter(name -> find(name).isPresent()).toList();
    }

    /**
     * The name in a revision of a file that has a meaning. Letter case is ignored: a {@code Data.json} that went
     * unnoticed would leave a deny list empty. Hidden files are what editors and file systems leave behind.
     */
    public static Optional<String> knownName(String fileName) {
        return KNOWN_NAMES.stream()
                .filter(fileName::equalsIgnoreCase)
                .findFirst()
                .or(() -> Optional.of(fileName).filter(name -> isRego(name) && !name.startsWith(".")));
    }

    /** Whether some file holds data, even an empty object. A blank file does not. */
    boolean hasData() {
        return dataPaths().stream()
                .flatMap(path -> find(path).stream())
                .anyMatch(file -> !file.text().isBlank());
    }

    /** Without the tests, which were written for the data that is replaced and could fail an import. */
    PolicyFiles withData(Content json) {
        Map<String, Content> files = new TreeMap<>(byPath);
        files.keySet().removeIf(path -> DATA_NAMES.contains(path) || isTest(path));
        files.put(DATA, json);
        return new PolicyFiles(files);
    }

    public static boolean isRego(String path) {
        return path.toLowerCase(Locale.ROOT).endsWith(".rego");
    }

    /** Tests are stored with a revision, but are no part of what it serves. */
    public static boolean isTest(String path) {
        return path.toLowerCase(Locale.ROOT).endsWith("_test.rego");
    }

    /** A stored format: revisions are known by this hash. No path holds a zero, so no two maps give one manifest. */
    private static RevisionId hash(SortedMap<String, Content> byPath) {
        var manifest = new StringBuilder();
        byPath.forEach((path, content) ->
                manifest.append(content.digest()).append(path).append('\0'));
        return new RevisionId(Content.sha256(manifest.toString().getBytes(UTF_8)));
    }
}
