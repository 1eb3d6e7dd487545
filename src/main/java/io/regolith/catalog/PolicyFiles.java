package io.regolith.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** The content of one revision: files by their path, relative to the policy's folder. Immutable. */
public final class PolicyFiles {
    public static final String POLICY = "policy.rego";
    public static final String DATA = "data.json";
    public static final String DATA_CONFIG = "data-config.json";
    public static final String OUTPUT_SCHEMA = "output-schema.json";
    public static final String EXPORT_CONFIG = "export-config.json";

    /** The names that have a meaning in a policy's folder. */
    public static final List<String> KNOWN_NAMES = List.of(POLICY, DATA, DATA_CONFIG, OUTPUT_SCHEMA, EXPORT_CONFIG);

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

    /** The files that are compiled. */
    public SortedMap<String, Content> modules() {
        SortedMap<String, Content> modules = new TreeMap<>(byPath);
        modules.keySet().removeIf(path -> !path.endsWith(".rego"));
        return modules;
    }

    /** A stored format: revisions are known by this hash. No path holds a zero, so no two maps give one manifest. */
    private static RevisionId hash(SortedMap<String, Content> byPath) {
        var manifest = new StringBuilder();
        byPath.forEach((path, content) ->
                manifest.append(content.digest()).append(path).append('\0'));
        return new RevisionId(Content.sha256(manifest.toString().getBytes(UTF_8)));
    }
}
