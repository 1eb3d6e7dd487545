package io.regolith.opabundle;

import io.regolith.value.RegoArray;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A bundle's {@code .manifest}.
 *
 * @param roots the paths below {@code data} that the bundle owns, without outer slashes. The empty one is all of it
 * @param json the whole file, with the members that Regolith has no use for
 */
public record Manifest(String revision, List<String> roots, RegoObject json) {
    public static final String FILE = ".manifest";

    static final Manifest NONE = new Manifest("", List.of(""), RegoObject.EMPTY);

    /**
     * The manifest of a bundle to be written.
     *
     * @param others such as {@code rego_version}, {@code file_rego_versions} and {@code metadata}
     */
    public static Manifest of(String revision, List<String> roots, RegoObject others) {
        RegoObject json = others.toBuilder()
                .put("revision", revision)
                .put("roots", RegoArray.ofStrings(roots))
                .build();
        return new Manifest(revision, List.copyOf(roots), json);
    }

    static Manifest read(RegoValue value) throws InvalidBundleException {
        if (!(value instanceof RegoObject json)) {
            throw invalid("it must be a JSON object");
        }
        String revision =
                switch (json.get("revision")) {
                    case RegoString text -> text.value();
                    case RegoNull _ -> "";
                    case null -> "";
                    default -> throw invalid("revision must be a string");
                };
        return new Manifest(revision, roots(json.get("roots")), json);
    }

    private static List<String> roots(@Nullable RegoValue listed) throws InvalidBundleException {
        if (listed == null || listed instanceof RegoNull) {
            return NONE.roots;
        }
        if (!(listed instanceof RegoArray items) || !items.values().stream().allMatch(RegoString.class::isInstance)) {
            throw invalid("roots must be a list of strings");
        }
        List<String> roots = items.values().stream()
                .map(item -> String.join("/", segments(((RegoString) item).value())))
                .toList();
        // In this order a root stands right before those that it contains.
        List<String> sorted = roots.stream().map(Manifest::asFolder).sorted().toList();
        for (int i = 1; i < sorted.size(); i++) {
            if (sorted.get(i).startsWith(sorted.get(i - 1))) {
                throw invalid("the roots /%s and /%s overlap".formatted(sorted.get(i - 1), sorted.get(i)));
            }
        }
        return roots;
    }

    private static String asFolder(String root) {
        return root.isEmpty() ? "" : root + "/";
    }

    static List<String> segments(String path) {
        return Stream.of(path.split("/")).filter(segment -> !segment.isEmpty()).toList();
    }

    private static InvalidBundleException invalid(String problem) {
        return new InvalidBundleException(FILE + ": " + problem);
    }
}
