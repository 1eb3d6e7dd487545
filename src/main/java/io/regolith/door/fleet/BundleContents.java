package io.regolith.door.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.regolith.catalog.PolicyFiles;
import io.regolith.compile.RegoSource;
import io.regolith.opabundle.Manifest;
import io.regolith.opabundle.OpaBundle;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoObject;
import java.net.URLEncoder;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Lays a revision out as a bundle on which stock OPA gives the same answers. */
final class BundleContents {
    /** OPA compares each root with every other. */
    private static final int MAX_ROOTS = 200;

    private static final List<String> EVERYTHING = List.of("");
    private static final Pattern PLAIN_SEGMENT = Pattern.compile("\\w[\\w.-]*");
    private static final String REGO = ".rego";

    private BundleContents() {}

    /** A locked edition has neither rules nor data, either of which could say {@code allow}. It still owns their place. */
    static OpaBundle of(Edition edition, PolicyFiles revision, RegoObject data) {
        Map<String, byte[]> files = new TreeMap<>();
        RegoObject.Builder versions = RegoObject.builder();
        if (!edition.locked()) {
            revision.modules().forEach((path, module) -> {
                String name = fileName(path);
                files.put(name, module.rego().getBytes(UTF_8));
                if (!new RegoSource(module.rego()).needsV1()) {
                    versions.put("/" + name, 0);
                }
            });
            files.put(PolicyFiles.DATA, JsonWriter.PLAIN.toBytes(data));
        }
        RegoObject language = RegoObject.builder()
                .put("rego_version", 1)
                .put("file_rego_versions", versions.build())
                .build();
        return OpaBundle.of(Manifest.of(edition.toString(), roots(revision.packages(), data), language), files);
    }

    /** The packages and the top-level keys of the data, so that one agent can run several policies. */
    static List<String> roots(Set<List<String>> packages, RegoObject data) {
        Set<List<String>> owned = new HashSet<>(packages);
        new AgentJson(data).names().stream().limit(MAX_ROOTS + 1).forEach(key -> owned.add(List.of(key)));
        List<List<String>> outermost = owned.stream()
                .filter(path ->
                        IntStream.range(1, path.size()).noneMatch(length -> owned.contains(path.subList(0, length))))
                .toList();
        boolean plain = outermost.stream().flatMap(List::stream).allMatch(PLAIN_SEGMENT.asMatchPredicate());
        return plain && outermost.size() <= MAX_ROOTS
                ? outermost.stream()
                        .map(path -> String.join("/", path))
                        .sorted()
                        .toList()
                : EVERYTHING;
    }

    /** The manifest reads names as globs, and OPA silently passes over a file whose extension is not in lower case. */
    private static String fileName(String path) {
        String encoded = URLEncoder.encode(path, UTF_8).replace("%2F", "/").replace("*", "%2A");
        return encoded.endsWith(REGO) ? encoded : encoded + "~" + REGO;
    }
}
