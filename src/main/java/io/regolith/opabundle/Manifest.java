package io.regolith.opabundle;

import io.regolith.value.RegoArray;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A bundle's {@code .manifest}.
 *
 * @param roots the paths below {@code data} that the bundle owns, without outer slashes. Sorted. The empty one is all of it
 * @param json the whole file, with the members that Regolith has no use for
 */
public record Manifest(String revision, List<String> roots, RegoObject json) {
    public static final String FILE = ".manifest";

    /** What stands for a missing one. */
    public static final Manifest NONE = new Manifest("", List.of(""), RegoObject.EMPTY);

    private static final int MAX_ROOTS = 10_000;

    public Manifest {
        roots = roots.stream().sorted().toList();
    }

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
        return new Manifest(revision, roots, json);
    }

    public static Manifest read(byte[] file) throws InvalidBundleException {
        if (!(Documents.read(FILE, file) instanceof RegoObject json)) {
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

    /** Whether a path below {@code data} lies within a root. */
    public boolean owns(List<String> path) {
        int longest = (int) path.stream()
                .takeWhile(segment -> !segment.isEmpty() && !segment.contains("/"))
                .count();
        return IntStream.rangeClosed(0, longest)
                .anyMatch(length -> Collections.binarySearch(roots, String.join("/", path.subList(0, length))) >= 0);
    }

    /** Where a value, which is placed at a path, first lies outside the roots. The objects above a root do not. */
    public Optional<List<String>> firstOutside(List<String> path, RegoValue value) {
        if (owns(path)) {
            return Optional.empty();
        }
        if (!isAboveRoot(path) || !(value instanceof RegoObject object)) {
            return Optional.of(path);
        }
        return IntStream.range(0, object.size())
                .mapToObj(position -> firstOutside(
                        Stream.concat(path.stream(), Stream.of(((RegoString) object.keyAt(position)).value()))
                                .toList(),
                        object.valueAt(position)))
                .flatMap(Optional::stream)
                .findFirst();
    }

    /** Names two roots of which one contains the other. */
    public static Optional<String> overlap(List<String> roots) {
        // In this order a root stands right before those that it contains.
        List<String> sorted = roots.stream().map(Manifest::asFolder).sorted().toList();
        return IntStream.range(1, sorted.size())
                .filter(index -> sorted.get(index).startsWith(sorted.get(index - 1)))
                .mapToObj(index -> "the roots /%s and /%s overlap".formatted(sorted.get(index - 1), sorted.get(index)))
                .findFirst();
    }

    private boolean isAboveRoot(List<String> path) {
        if (path.isEmpty()) {
            return true;
        }
        // No root ends with a slash, so the search tells where the first one below the path would stand.
        String folder = String.join("/", path) + "/";
        int next = -Collections.binarySearch(roots, folder) - 1;
        return next < roots.size() && roots.get(next).startsWith(folder);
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
        if (roots.size() > MAX_ROOTS) {
            throw invalid("it has more than " + MAX_ROOTS + " roots");
        }
        Optional<String> overlap = overlap(roots);
        if (overlap.isPresent()) {
            throw invalid(overlap.get());
        }
        return roots;
    }

    private static String asFolder(String root) {
        return root.isEmpty() ? "" : root + "/";
    }

    public static List<String> segments(String path) {
        return Stream.of(path.split("/")).filter(segment -> !segment.isEmpty()).toList();
    }

    private static InvalidBundleException invalid(String problem) {
        return new InvalidBundleException(FILE + ": " + problem);
    }
}
